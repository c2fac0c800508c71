import type { Row } from '../../customers/row.js';
import { textFrom } from '../../files/values.js';

export function* jsonRows(records: Record<string, unknown>[]): Generator<Row> {
  const names = [...new Set(records.flatMap((record) => Object.keys(record)))];
  yield { line: 1, cells: names };
  const cellOf = (value: unknown): string =>
    Array.isArray(value) ? JSON.stringify(value.map(textFrom)).slice(1, -1) : textFrom(value);
  for (const [index, record] of records.entries()) {
    yield { line: index + 2, cells: names.map((name) => cellOf(record[name])) };
  }
}
