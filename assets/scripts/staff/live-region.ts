/** Keeps a progress bar moving, and shows the whole page anew when the work has ended. */
export function keepLive(region: Element): void {
  setTimeout(() => void refresh(region), 500);
}

async function refresh(region: Element): Promise<void> {
  const response = await fetch(location.href).catch(() => undefined);
  if (response?.ok) {
    const page = new DOMParser().parseFromString(await response.text(), 'text/html');
    const fresh = page.querySelector('[data-live]');
    if (!fresh) return location.reload();
    if (!region.contains(document.activeElement)) region.replaceChildren(...fresh.childNodes);
  }
  setTimeout(() => void refresh(region), 1000);
}
