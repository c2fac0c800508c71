const PART = /yyyy|MM|dd|HH|hh|mm|a/g;
const twoDigits = (number) => String(number).padStart(2, '0');

/** Adds the browser's own calendar to a text field, which still takes any spelling that the server does. */
export function addDatePicker(field, picker) {
  field.after(picker);
  const calendar = picker.querySelector('input');
  const { pattern } = picker.dataset;

  picker.querySelector('button').addEventListener('click', () => {
    calendar.value = forCalendar(field.value, pattern);
    calendar.showPicker();
  });
  calendar.addEventListener('input', () => {
    field.value = calendar.value && forField(calendar.value, pattern);
  });
}

function forCalendar(text, pattern) {
  const parts = new RegExp(`^${pattern.replace(PART, '(?<$&>\\w+)')}$`).exec(text)?.groups;
  if (!parts) return '';
  const { yyyy, MM, dd, hh, a, HH = twoDigits((hh % 12) + (a === 'PM' ? 12 : 0)), mm } = parts;
  return `${yyyy}-${MM}-${dd}T${HH}:${mm}`;
}

function forField(moment, pattern) {
  const [yyyy, MM, dd, HH, mm] = moment.split(/\D/);
  const parts = { yyyy, MM, dd, HH, mm, hh: twoDigits(HH % 12 || 12), a: HH < 12 ? 'AM' : 'PM' };
  return pattern.replace(PART, (name) => parts[name]);
}
