/** Without this, a popup is closed where it was opened. */
export function makeClosable(popup) {
  function close() {
    popup.open = false;
    popup.querySelector('summary').focus();
  }

  popup.addEventListener('keydown', ({ key }) => key === 'Escape' && close());
  for (const button of popup.querySelectorAll('.closePopup')) {
    button.hidden = false;
    button.addEventListener('click', close);
  }
}
