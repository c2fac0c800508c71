import { promisify } from 'node:util';
import { SaxesParser } from 'saxes';
import yauzl from 'yauzl';
import { type Report, Unreadable } from '../importing/report.js';
import { textFrom } from '../importing/values.js';
import { targetOf } from './headings.js';
import type { Row } from './table.js';

const MAX_SHEET_MB = 500;
// The shared strings are the one part that must be held whole.
const MAX_STRINGS_MB = 150;
const MAX_CELL_LENGTH = 1_000_000;

type Visit = {
  open?: (name: string, attributes: Record<string, string>) => void;
  close?: (name: string, text: string) => void;
};

/** Streams the first visible sheet that has known headings. The libraries for workbooks read them whole. */
export async function openWorkbook(path: string, report: Report): Promise<() => AsyncIterable<Row>> {
  const [sheets, files, strings] = [
    [] as Record<string, string>[],
    new Map<string, string>(),
    [] as string[],
  ];
  await readPart(path, 'xl/workbook.xml', 10, {
    open: (name, sheet) => name === 'sheet' && !sheet.state?.includes('idden') && sheets.push(sheet),
  });
  if (sheets.length === 0) throw new Unreadable('import.notAWorkbook');
  await readPart(path, 'xl/_rels/workbook.xml.rels', 10, {
    open: (_, { Id = '', Target = '' }) => files.set(Id, Target.replace(/^(\/?xl\/|\/)?/, 'xl/')),
  });
  const text = new CellText();
  await readPart(path, 'xl/sharedStrings.xml', MAX_STRINGS_MB, {
    open: text.open,
    close: (name, inside) => (name === 'si' ? strings.push(text.take()) : text.close(name, inside)),
  });

  const readers = sheets
    .slice(0, 20)
    .map(
      (sheet) => () =>
        rowsOf(
          path,
          files.get(Object.entries(sheet).find(([name]) => name.endsWith(':id'))?.[1] ?? '') ?? '',
          strings,
        ),
    );
  let chosen = 0;
  while (readers.length > 1 && chosen < readers.length && !(await hasHeadings(readers[chosen]!()))) chosen++;
  chosen %= readers.length;
  if (sheets.length > 1) report.mention('import.oneSheet', { sheet: sheets[chosen]!.name });
  return readers[chosen]!;
}

async function* rowsOf(path: string, part: string, strings: string[]): AsyncGenerator<Row> {
  const ready: Row[] = [];
  const text = new CellText();
  let [row, column, type]: [Row, number, string?] = [{ line: 0, cells: [] }, 0];
  const visit: Visit = {
    open(name, { r, t }) {
      text.open(name);
      if (name === 'row') [row, column] = [{ line: Number(r) || row.line + 1, cells: [] }, -1];
      if (name === 'c') [column, type] = [r ? columnOf(r) : column + 1, t];
    },
    close(name, inside) {
      text.close(name, inside);
      if (name === 'row') ready.push({ line: row.line, cells: Array.from(row.cells, (cell) => cell ?? '') });
      const value = name === 'c' && valueOf(text.take(), type, strings);
      if (value) row.cells[Math.min(column, 20_000)] = value;
    },
  };
  for await (const _chunk of parsePart(path, part, MAX_SHEET_MB, visit)) yield* ready.splice(0);
}

function valueOf(text: string, type: string | undefined, strings: string[]): string {
  if (type === 's') return strings[Number(text)] ?? '';
  if (type === 'b') return text === '1' ? 'true' : 'false';
  if (type === 'e') return '';
  // Excel writes a long number, such as a phone number, with an exponent.
  return (type ?? 'n') === 'n' && /^[\d.]+(E\+?\d+|\.0)$/i.test(text) ? String(Number(text)) : text;
}

/** Collects the text of a cell or a shared string, without the readings that Japanese Excel adds. */
class CellText {
  private text = '';
  private isReading = false;

  readonly open = (name: string): void => void (this.isReading ||= name === 'rPh');

  close(name: string, inside: string): void {
    if (name === 'rPh') this.isReading = false;
    if ((name === 't' || name === 'v') && !this.isReading) this.text += inside;
  }

  take(): string {
    const text = this.text.replace(/_x([\dA-F]{4})_/g, (_, code: string) =>
      String.fromCharCode(parseInt(code, 16)),
    );
    this.text = '';
    // A copy, because a slice of the parser's text would keep all of that text in memory.
    return Buffer.from(textFrom(text)).toString();
  }
}

function columnOf(reference: string): number {
  return (
    [...reference.replace(/[^A-Z]/g, '')].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1
  );
}

async function hasHeadings(rows: AsyncIterable<Row>): Promise<boolean> {
  for await (const { cells, line } of rows) {
    if (cells.some(targetOf) || line > 30) return line <= 30;
  }
  return false;
}

async function readPart(...part: Parameters<typeof parsePart>): Promise<void> {
  for await (const _chunk of parsePart(...part));
}

/** Parses one file of the archive, and pauses after each chunk. yauzl holds a file to the size that it states. */
async function* parsePart(
  path: string,
  part: string,
  megabytes: number,
  { open, close }: Visit,
): AsyncGenerator<void> {
  let zip: yauzl.ZipFile | undefined;
  try {
    zip = await promisify<string, yauzl.Options, yauzl.ZipFile>(yauzl.open)(path, { autoClose: false });
    const entry = await new Promise<yauzl.Entry | undefined>((resolve, reject) => {
      zip!
        .on(
          'entry',
          (each: yauzl.Entry) => each.fileName.toLowerCase() === part.toLowerCase() && resolve(each),
        )
        .on('end', resolve)
        .on('error', reject);
    });
    if (!entry) return;
    if (entry.uncompressedSize > megabytes * 1024 * 1024)
      throw new Unreadable('import.unpacksTooLarge', { megabytes });

    const parser = new SaxesParser();
    let [text, sinceTag] = ['', 0];
    parser.on(
      'opentag',
      ({ name, attributes }) => (([text, sinceTag] = ['', 0]), open?.(name.replace(/.*:/, ''), attributes)),
    );
    parser.on('text', (more) => (text += more));
    parser.on('closetag', ({ name }) => close?.(name.replace(/.*:/, ''), text));
    const stream = await promisify<yauzl.Entry, NodeJS.ReadableStream>(zip.openReadStream.bind(zip))(entry);
    for await (const chunk of stream.setEncoding('utf8') as AsyncIterable<string>) {
      if ((sinceTag += chunk.length) > MAX_CELL_LENGTH)
        throw new Unreadable('import.recordTooLarge', { line: parser.line, megabytes: 1 });
      yield void parser.write(chunk);
    }
    parser.close();
  } catch (error) {
    throw error instanceof Unreadable
      ? error
      : new Unreadable('import.brokenWorkbook', { cause: (error as Error).message.slice(0, 120) });
  } finally {
    zip?.close();
  }
}
