import { targetOf } from '../../customers/headings.js';
import type { Row } from '../../customers/row.js';
import { textFrom } from '../../files/values.js';
import type { Report } from '../../importing/report.js';
import { Unreadable } from '../../importing/unreadable.js';
import { parsePart, readPart, type XmlVisitor } from './xlsx-parts.js';

const MAX_OUTLINE_MB = 10;
const MAX_SHEET_MB = 500;
// The shared strings are the one part that must be held whole.
const MAX_STRINGS_MB = 150;

const SHEETS_TRIED = 20;

interface Sheet {
  name: string;
  /** Its file in the archive. */
  part: string;
}

/** Streams the first visible sheet that has known headings. The libraries for workbooks read them whole. */
export async function openWorkbook(path: string, report: Report): Promise<() => AsyncIterable<Row>> {
  const sheets = await visibleSheets(path);
  if (sheets.length === 0) throw new Unreadable('import.notAWorkbook');
  const strings = await sharedStrings(path);

  let chosen = sheets[0]!;
  if (sheets.length > 1) {
    chosen = (await firstWithHeadings(sheets, ({ part }) => rowsOf(path, part, strings))) ?? chosen;
    report.mention({ key: 'import.oneSheet', values: { sheet: chosen.name } });
  }
  return () => rowsOf(path, chosen.part, strings);
}

async function visibleSheets(path: string): Promise<Sheet[]> {
  const parts = new Map<string, string>();
  await readPart(path, 'xl/_rels/workbook.xml.rels', MAX_OUTLINE_MB, {
    open: (_, { Id = '', Target = '' }) => parts.set(Id, Target.replace(/^(\/?xl\/|\/)?/, 'xl/')),
  });
  const sheets: Sheet[] = [];
  await readPart(path, 'xl/workbook.xml', MAX_OUTLINE_MB, {
    open(element, attributes) {
      if (element !== 'sheet' || /hidden/i.test(attributes.state ?? '')) return;
      const [, id = ''] = Object.entries(attributes).find(([name]) => name.endsWith(':id')) ?? [];
      sheets.push({ name: attributes.name ?? '', part: parts.get(id) ?? '' });
    },
  });
  return sheets;
}

async function sharedStrings(path: string): Promise<string[]> {
  const strings: string[] = [];
  const text = new CellText();
  await readPart(path, 'xl/sharedStrings.xml', MAX_STRINGS_MB, {
    open: (name) => text.open(name),
    close: (name, inside) => (name === 'si' ? strings.push(text.take()) : text.close(name, inside)),
  });
  return strings;
}

async function* rowsOf(path: string, part: string, strings: string[]): AsyncGenerator<Row> {
  const ready: Row[] = [];
  const text = new CellText();
  let row: Row = { line: 0, cells: [] };
  let column = 0;
  let type: string | undefined;
  const visit: XmlVisitor = {
    open(name, { r, t }) {
      text.open(name);
      if (name === 'row') {
        row = { line: Number(r) || row.line + 1, cells: [] };
        column = -1;
      }
      if (name === 'c') {
        column = r ? columnOf(r) : column + 1;
        type = t;
      }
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

  open(name: string): void {
    if (name === 'rPh') this.isReading = true;
  }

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

async function firstWithHeadings(
  sheets: Sheet[],
  read: (sheet: Sheet) => AsyncIterable<Row>,
): Promise<Sheet | undefined> {
  for (const sheet of sheets.slice(0, SHEETS_TRIED)) if (await hasHeadings(read(sheet))) return sheet;
  return undefined;
}

async function hasHeadings(rows: AsyncIterable<Row>): Promise<boolean> {
  for await (const { cells, line } of rows) {
    if (cells.some(targetOf) || line > 30) return line <= 30;
  }
  return false;
}
