const STEPS = { ArrowLeft: -1, ArrowRight: 1 };

/** Makes a row of buttons one stop for Tab, inside which the arrow keys move. */
export function moveByArrowKeys(toolbar) {
  const buttons = [...toolbar.querySelectorAll(':scope > button')];
  const stopAt = (chosen) => buttons.forEach((button) => (button.tabIndex = button === chosen ? 0 : -1));

  stopAt(buttons[0]);
  toolbar.addEventListener('keydown', (event) => {
    if (!STEPS[event.key] || !buttons.includes(event.target)) return;
    event.preventDefault();
    const usable = buttons.filter((button) => button.offsetParent);
    const next = usable.at((usable.indexOf(event.target) + STEPS[event.key]) % usable.length);
    stopAt(next);
    next.focus();
  });
  // The source view hides every button but its own switch.
  toolbar.addEventListener('viewchange', () => stopAt(buttons.find((button) => button.offsetParent)));
}
