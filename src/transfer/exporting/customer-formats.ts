import { type Customer, customerJson, displayName, TEXTS } from '../../customers/index.js';
import { isoDate } from '../../i18n/index.js';
import { escapeXml, XML_DECLARATION } from '../../web/index.js';
import { guarded } from './formula-guard.js';
import { jsonArray, zipOf } from './streams.js';

type Batches = AsyncIterable<Customer[]>;

const COLUMNS = [...TEXTS, 'tags', 'newsletter', 'createdAt'] as const;
const GENDERS = { male: 'M', female: 'F', other: 'O', '': '' };
const OFFICE = 'http://schemas.openxmlformats.org';

export const CUSTOMER_FORMATS = {
  json: {
    extension: 'json',
    write: (batches: Batches) => jsonArray(batches, (customers) => customers.map(customerJson)),
  },
  csv: { extension: 'csv', write: (batches: Batches) => csvOf(tableOf(batches)) },
  xlsx: { extension: 'xlsx', write: workbookOf },
  vcard: { extension: 'vcf', write: vcardsOf },
};

/** With the byte-order mark that tells Excel the encoding. */
export async function* csvOf(batches: AsyncIterable<string[][]>): AsyncGenerator<string> {
  const { stringify } = await import('csv-stringify/sync');
  yield '\uFEFF';
  // Where Excel separates by semicolons, an unquoted one would start a cell that could be a formula.
  for await (const rows of batches)
    yield stringify(
      rows.map((cells) => cells.map(guarded)),
      { record_delimiter: 'windows', quoted_match: /[;\t\r\n]/ },
    );
}

async function* tableOf(batches: Batches): AsyncGenerator<string[][]> {
  yield [[...COLUMNS]];
  for await (const customers of batches) {
    yield customers.map((customer) => {
      const tags = /[,;，；"*:]/.test(customer.tags.join(''))
        ? JSON.stringify(customer.tags).slice(1, -1)
        : customer.tags.join(', ');
      const cells = { ...customer, tags, createdAt: isoDate(customer.createdAt) };
      return COLUMNS.map((name) => cells[name]);
    });
  }
}

/** Every cell is text, so no number loses its zeros and nothing is a formula. */
async function* workbookOf(batches: Batches): AsyncGenerator<Buffer> {
  const relation = (type: string, target: string): string =>
    `<Relationship Id="${type}" Type="${OFFICE}/officeDocument/2006/relationships/${type}" Target="${target}"/>`;
  const relations = (...all: string[]): string =>
    `<Relationships xmlns="${OFFICE}/package/2006/relationships">${all.join('')}</Relationships>`;
  const override = (part: string, type: string): string =>
    `<Override PartName="/xl/${part}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
  const main = `xmlns="${OFFICE}/spreadsheetml/2006/main"`;
  const parts = {
    '[Content_Types].xml': `<Types xmlns="${OFFICE}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>${override('workbook', 'sheet.main')}${override('worksheets/sheet1', 'worksheet')}${override('styles', 'styles')}</Types>`,
    '_rels/.rels': relations(relation('officeDocument', 'xl/workbook.xml')),
    'xl/workbook.xml': `<workbook ${main} xmlns:r="${OFFICE}/officeDocument/2006/relationships"><sheets><sheet name="Customers" sheetId="1" r:id="worksheet"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relations(
      relation('worksheet', 'worksheets/sheet1.xml'),
      relation('styles', 'styles.xml'),
    ),
    // Format 49 is "Text", which keeps a cell text when it is edited.
    'xl/styles.xml': `<styleSheet ${main}><fonts><font/></fonts><fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills><borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf/><xf numFmtId="49" applyNumberFormat="1"/></cellXfs><cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`,
  };

  async function* sheet(): AsyncGenerator<string> {
    let line = 0;
    const cell = (text: string, column: number): string =>
      text &&
      `<c r="${String.fromCharCode(65 + column)}${line}" s="1" t="inlineStr"><is><t xml:space="preserve">${escapeXml(text.replace(/_(?=x[\dA-F]{4}_)/g, '_x005F_'))}</t></is></c>`;
    yield `${XML_DECLARATION}<worksheet ${main}><cols><col min="1" max="${COLUMNS.length}" width="22" customWidth="1"/></cols><sheetData>`;
    for await (const rows of tableOf(batches))
      yield rows.map((cells) => `<row r="${++line}">${cells.map(cell).join('')}</row>`).join('');
    yield '</sheetData></worksheet>';
  }
  yield* zipOf([
    ...Object.entries(parts).map(([name, xml]) => ({ name, content: XML_DECLARATION + xml })),
    { name: 'xl/worksheets/sheet1.xml', content: sheet() },
  ]);
}

async function* vcardsOf(batches: Batches): AsyncGenerator<string> {
  for await (const customers of batches) yield customers.map(vcardOf).join('');
}

function vcardOf(customer: Customer): string {
  const text = (value: string): string => value.replace(/[\\,;]/g, '\\$&').replaceAll('\n', '\\n');
  const optional = {
    ORG: text(customer.company),
    EMAIL: text(customer.emailAddress),
    TEL: text(customer.phoneNumber),
    NOTE: text(customer.notes),
    CATEGORIES: customer.tags.map(text).join(','),
    'X-GENDER': GENDERS[customer.gender],
    'X-NEWSLETTER': customer.newsletter,
    'X-ADDED': isoDate(customer.createdAt),
  };
  const lines = Object.entries(optional)
    .filter(([, value]) => value)
    .map(([name, value]) => `${name}:${value}`);
  const names = [
    `N:${text(customer.lastName)};${text(customer.firstName)};;;`,
    `FN:${text(displayName(customer))}`,
  ];
  return ['BEGIN:VCARD', 'VERSION:3.0', ...names, ...lines, 'END:VCARD', ''].map(folded).join('\r\n');
}

/** A line may have 75 bytes, and a character up to four. */
function folded(line: string): string {
  return Buffer.byteLength(line) <= 75 ? line : line.match(/[ -~]{19,74}|.{1,18}/gsu)!.join('\r\n ');
}
