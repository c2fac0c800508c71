import { forgetSubmitted } from './editor/unsaved-text.js';

// Only the page that answers the form itself says that the text is saved.
if (document.querySelector('.outcome, [data-outcome]') && /(\/post\.htm|\/edit)$/.test(document.referrer)) {
  forgetSubmitted();
}

for (const label of document.querySelectorAll('.selectAll')) {
  label.hidden = false;
  label.addEventListener('change', ({ target }) => {
    for (const box of target.form.querySelectorAll('[name=ids]')) box.checked = target.checked;
  });
}

// Keeps a progress bar moving, and shows the whole page anew when the work has ended.
async function refresh(region) {
  const response = await fetch(location.href).catch(() => undefined);
  if (response?.ok) {
    const fresh = new DOMParser()
      .parseFromString(await response.text(), 'text/html')
      .querySelector('[data-live]');
    if (!fresh) return location.reload();
    if (!region.contains(document.activeElement)) region.replaceChildren(...fresh.childNodes);
  }
  setTimeout(refresh, 1000, region);
}

const live = document.querySelector('[data-live]');
if (live) setTimeout(refresh, 500, live);
