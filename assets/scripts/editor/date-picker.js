/** Adds the browser's own calendar to a text field, which still takes any spelling that the server does. */
export function addDatePicker(field, picker) {
  field.after(picker);
  const calendar = picker.querySelector('input');

  picker.querySelector('button').addEventListener('click', () => {
    const [, month, day, year, hour, minute, half] =
      /^(\d\d)\/(\d\d)\/(\d{4}) (\d\d):(\d\d) ([AP])M$/.exec(field.value) ?? [];
    const hours = String((hour % 12) + (half === 'P' ? 12 : 0)).padStart(2, '0');
    calendar.value = year ? `${year}-${month}-${day}T${hours}:${minute}` : '';
    calendar.showPicker();
  });

  calendar.addEventListener('input', () => {
    const [year, month, day, hour, minute] = calendar.value.split(/\D/);
    const hours = String(hour % 12 || 12).padStart(2, '0');
    field.value = year ? `${month}/${day}/${year} ${hours}:${minute} ${hour < 12 ? 'AM' : 'PM'}` : '';
  });
}
