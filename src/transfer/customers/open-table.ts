import { isAddress } from '../../platform/forms/index.js';
import type { CustomerSource, ImportContext } from '../importing/source.js';
import { Unreadable } from '../importing/unreadable.js';
import { columnsOf } from './columns.js';
import { contactFrom } from './contact-from-row.js';
import { addressesAmong, type Contact } from './contact.js';
import { type Target, targetOf } from './headings.js';
import type { Row } from './row.js';

const ROWS_SURVEYED = 30;
const MAX_COLUMNS = 500;
const IDENTIFYING: Target[] = ['firstName', 'lastName', 'name', 'email', 'company'];

/** Finds the header and what each column holds, for CSV, workbooks and JSON alike. */
export async function openTable(
  format: string,
  read: () => AsyncIterable<Row> | Iterable<Row>,
  context: ImportContext,
): Promise<CustomerSource> {
  const { first, lateExamples, total } = await survey(read());
  const headerLine = headerAmong(first)?.line ?? 0;
  const header = first.find(({ line }) => line === headerLine);
  const body = first.filter(({ line }) => line > headerLine);
  const columns = columnsOf(header?.cells ?? [], body, lateExamples, context);
  const targets = columns.map(({ target }) => target);

  context.report.columns = columns;
  if (!targets.some((target) => IDENTIFYING.includes(target))) {
    throw Object.assign(new Unreadable('import.noColumns', { line: first[0]!.line }), { columns });
  }
  const leftOut = columns.filter(({ example, target }) => example && !target).map(({ heading }) => heading);
  if (leftOut.length > 0) {
    context.report.mention({ key: 'import.columnsLeftOut', values: { columns: leftOut.join(', ') } });
  }

  async function* contacts(): AsyncGenerator<Contact> {
    for await (const row of filled(read())) {
      // A column that is left out is still in the file.
      for (const address of addressesAmong(row.cells.filter((_, column) => !targets[column]))) {
        context.report.meet(address);
      }
      if (row.line > headerLine) yield contactFrom(row, targets, context);
    }
  }
  return { format, contacts, total: total - (first.length - body.length) };
}

/** Reads to the end. Gives the first rows, and from the later ones a value for each column. */
async function survey(
  rows: AsyncIterable<Row> | Iterable<Row>,
): Promise<{ first: Row[]; lateExamples: string[]; total: number }> {
  const first: Row[] = [];
  const lateExamples: string[] = [];
  let total = 0;
  for await (const row of filled(rows)) {
    if (row.cells.length > MAX_COLUMNS) {
      throw new Unreadable('import.tooManyColumns', { line: row.line, most: MAX_COLUMNS });
    }
    if (total++ < ROWS_SURVEYED) first.push(row);
    else row.cells.forEach((cell, column) => cell.trim() && (lateExamples[column] ??= cell));
  }
  if (total === 0) throw new Unreadable('import.emptyFile');
  return { first, lateExamples, total };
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

async function* filled(rows: AsyncIterable<Row> | Iterable<Row>): AsyncGenerator<Row> {
  for await (const row of rows) if (row.cells.some((cell) => cell.trim())) yield row;
}
