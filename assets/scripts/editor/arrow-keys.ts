const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

/** Makes a row of buttons one stop for Tab, inside which the arrow keys move. */
export function moveByArrowKeys(toolbar: HTMLElement): void {
  const buttons = [...toolbar.querySelectorAll<HTMLElement>(':scope > button')];
  const stopAt = (chosen?: HTMLElement): void =>
    buttons.forEach((button) => (button.tabIndex = button === chosen ? 0 : -1));

  stopAt(buttons[0]);
  toolbar.addEventListener('keydown', (event) => {
    const step = STEPS[event.key];
    const current = buttons.find((button) => button === event.target);
    if (!step || !current) return;
    event.preventDefault();
    const usable = buttons.filter((button) => button.offsetParent);
    const next = usable.at((usable.indexOf(current) + step) % usable.length);
    stopAt(next);
    next?.focus();
  });
  // The source view hides every button but its own switch.
  toolbar.addEventListener('viewchange', () => stopAt(buttons.find((button) => button.offsetParent)));
}
