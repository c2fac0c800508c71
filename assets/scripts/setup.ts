import { find } from './shared/find.js';

// Offers the browser's time zone, unless the form came back with a choice already made.
const select = find<HTMLSelectElement>('#timeZone');
const { timeZone } = Intl.DateTimeFormat().resolvedOptions();

if (timeZone && !document.querySelector('.errorSummary')) {
  if (![...select.options].some((option) => option.value === timeZone)) select.add(new Option(timeZone));
  select.value = timeZone;
}
