import { find } from '../../shared/find.js';

const PART = /yyyy|MM|dd|HH|hh|mm|a/g;
const twoDigits = (number: number): string => String(number).padStart(2, '0');

/** Adds the browser's own calendar to a text field, which still takes any spelling that the server does. */
export function addDatePicker(field: HTMLInputElement, picker: HTMLElement): void {
  field.after(picker);
  const calendar = find<HTMLInputElement>('input', picker);
  const { pattern = '' } = picker.dataset;

  find('button', picker).addEventListener('click', () => {
    calendar.value = forCalendar(field.value, pattern);
    calendar.showPicker();
  });
  calendar.addEventListener('input', () => {
    field.value = calendar.value && forField(calendar.value, pattern);
    field.dispatchEvent(new Event('input', { bubbles: true }));
  });
}

function forCalendar(text: string, pattern: string): string {
  const parts = new RegExp(`^${pattern.replace(PART, '(?<$&>\\w+)')}$`).exec(text)?.groups;
  if (!parts) return '';
  const { yyyy, MM, dd, hh, a, HH = twoDigits((Number(hh) % 12) + (a === 'PM' ? 12 : 0)), mm } = parts;
  return `${yyyy}-${MM}-${dd}T${HH}:${mm}`;
}

function forField(moment: string, pattern: string): string {
  const [yyyy, MM, dd, HH, mm] = moment.split(/\D/);
  const parts: Record<string, string | undefined> = {
    yyyy,
    MM,
    dd,
    HH,
    mm,
    hh: twoDigits(Number(HH) % 12 || 12),
    a: Number(HH) < 12 ? 'AM' : 'PM',
  };
  return pattern.replace(PART, (name) => parts[name] ?? '');
}
