/** Keeps a progress bar moving, and shows the whole page anew when the work has ended. */
export function keepLive(region) {
  setTimeout(refresh, 500, region);
}

async function refresh(region) {
  const response = await fetch(location.href).catch(() => undefined);
  if (response?.ok) {
    const page = new DOMParser().parseFromString(await response.text(), 'text/html');
    const fresh = page.querySelector('[data-live]');
    if (!fresh) return location.reload();
    if (!region.contains(document.activeElement)) region.replaceChildren(...fresh.childNodes);
  }
  setTimeout(refresh, 1000, region);
}
