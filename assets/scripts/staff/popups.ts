import { find } from '../shared/find.js';

/** Without this, a popup is closed where it was opened. */
export function makeClosable(popup: HTMLDetailsElement): void {
  function close(): void {
    popup.open = false;
    find('summary', popup).focus();
  }

  popup.addEventListener('keydown', ({ key }) => key === 'Escape' && close());
  for (const button of popup.querySelectorAll<HTMLElement>('.closePopup')) {
    button.hidden = false;
    button.addEventListener('click', close);
  }
}
