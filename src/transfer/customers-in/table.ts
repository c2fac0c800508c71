import { isAddress } from '../../web/index.js';
import { Unreadable } from '../importing/report.js';
import type { Context, CustomerSource } from '../importing/sources.js';
import { textFrom } from '../importing/values.js';
import type { Contact } from './contact.js';
import { type Target, targetOf } from './headings.js';
import { contactFrom } from './row.js';

export interface Row {
  line: number;
  cells: string[];
}

const ROWS_SURVEYED = 30;
const MAX_COLUMNS = 500;

/** Finds the header and what each column holds, for CSV, workbooks and JSON alike. */
export async function openTable(
  format: string,
  read: () => AsyncIterable<Row> | Iterable<Row>,
  context: Context,
): Promise<CustomerSource> {
  const first: Row[] = [];
  const lastExamples: string[] = [];
  let total = 0;
  for await (const row of filled(read())) {
    if (row.cells.length > MAX_COLUMNS)
      throw new Unreadable('import.tooManyColumns', { line: row.line, most: MAX_COLUMNS });
    if (total++ < ROWS_SURVEYED) first.push(row);
    else row.cells.forEach((cell, column) => cell.trim() && (lastExamples[column] ??= cell));
  }
  if (total === 0) throw new Unreadable('import.emptyFile');

  const header = headerAmong(first);
  const body = first.filter(({ line }) => line > (header?.line ?? 0));
  const width = Math.max(
    header?.cells.length ?? 0,
    lastExamples.length,
    ...body.map(({ cells }) => cells.length),
  );
  const columns = Array.from({ length: width }, (_, column) => {
    const values = body.map(({ cells }) => cells[column]?.trim() ?? '').filter(Boolean);
    const heading = header?.cells[column]?.trim() ?? '';
    return {
      heading: heading.slice(0, 100) || `#${column + 1}`,
      example: (values[0] ?? lastExamples[column] ?? '').slice(0, 100),
      target: targetOf(heading),
      values,
    };
  });
  const unnamedAddresses = columns.some(({ target }) => target === 'email')
    ? undefined
    : columns.find(({ values }) => values.filter((value) => isAddress(value)).length > values.length / 2);
  if (unnamedAddresses) unnamedAddresses.target = 'email';

  const targets = columns.map(({ target }, column) =>
    context.options.mapping
      ? ((context.options.mapping[column] ?? '') as Target)
      : adjusted(target, columns, context),
  );
  context.report.columns = columns.map(({ heading, example }, column) => ({
    heading,
    example,
    target: targets[column]!,
  }));
  if (!targets.some((target) => ['firstName', 'lastName', 'name', 'email', 'company'].includes(target))) {
    throw Object.assign(new Unreadable('import.noColumns', { line: first[0]!.line }), {
      columns: context.report.columns,
    });
  }
  const leftOut = columns
    .filter(({ example }, column) => example && !targets[column])
    .map(({ heading }) => heading);
  if (leftOut.length > 0) context.report.mention('import.columnsLeftOut', { columns: leftOut.join(', ') });

  async function* contacts(): AsyncGenerator<Contact> {
    for await (const row of filled(read()))
      if (row.line > (header?.line ?? 0)) yield contactFrom(row, targets, context);
  }
  return { format, contacts, total: total - (first.length - body.length) };
}

export function* jsonRows(records: Record<string, unknown>[]): Generator<Row> {
  const names = [...new Set(records.flatMap((record) => Object.keys(record)))];
  yield { line: 1, cells: names };
  const cellOf = (value: unknown): string =>
    Array.isArray(value) ? JSON.stringify(value.map(textFrom)).slice(1, -1) : textFrom(value);
  for (const [index, record] of records.entries())
    yield { line: index + 2, cells: names.map((name) => cellOf(record[name])) };
}

/** The row with the most known headings above the first address. A title may stand above it. */
function headerAmong(rows: Row[]): Row | undefined {
  const firstAddress = rows.findIndex(({ cells }) =>
    cells.some((cell) => cell.length < 400 && isAddress(cell.trim())),
  );
  const candidates = firstAddress < 0 ? rows : rows.slice(0, firstAddress);
  const scores = candidates.map(({ cells }) => cells.filter(targetOf).length);
  const best = Math.max(0, ...scores);
  if (best > 0) return candidates[scores.indexOf(best)];
  return firstAddress < 0 ? rows[0] : candidates.at(-1);
}

function adjusted(
  target: Target,
  columns: { heading: string; target: Target }[],
  { options }: Context,
): Target {
  // Beehiiv calls a subscriber active. In any other list that word is no consent.
  if (target === 'status' && columns.some(({ heading }) => heading.toLowerCase() === 'unsubscribed_at'))
    return 'stillSubscribed';
  // Mailchimp says only in the file's name that these people never subscribed.
  if (target === 'optIn' && /non-?subscribed|transactional/i.test(options.fileName)) return '';
  // Beside a first name, as in German lists, "Name" is the last name.
  const has = (wanted: Target): boolean => columns.some((column) => column.target === wanted);
  return target === 'name' && has('firstName') && !has('lastName') ? 'lastName' : target;
}

async function* filled(rows: AsyncIterable<Row> | Iterable<Row>): AsyncGenerator<Row> {
  for await (const row of rows) if (row.cells.some((cell) => cell.trim())) yield row;
}
