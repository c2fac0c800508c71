import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { analyse } from 'chardet';
import iconv from 'iconv-lite';
import type { Report } from '../importing/report.js';
import { Unreadable } from '../importing/unreadable.js';

const BYTE_ORDER_MARKS = { fffe0000: 'utf-32le', '0000feff': 'utf-32be', fffe: 'utf-16le', feff: 'utf-16be' };
const OTHER_SCRIPTS = ['GB18030', 'Big5', 'Shift_JIS', 'EUC-JP', 'EUC-KR', 'windows-1251', 'KOI8-R'];
const SAMPLE_BYTES = 200_000;

/** What the file says or shows itself to be. A code page can only be guessed, so the report names it. */
export async function encodingOf(path: string, start: Buffer, report: Report): Promise<string> {
  const marked = Object.entries(BYTE_ORDER_MARKS).find(([mark]) =>
    start.toString('hex', 0, 4).startsWith(mark),
  );
  if (marked) return marked[1];
  const zeros = [0, 1].map(
    (side) => start.subarray(0, 400).filter((byte, index) => byte === 0 && index % 2 === side).length,
  );
  if (Math.max(...zeros) > Math.min(start.length, 400) / 8) {
    return zeros[0]! > zeros[1]! ? 'utf-16be' : 'utf-16le';
  }

  const { valid, invalid } = await surveyAsUtf8(path);
  if (invalid.length === 0) return 'utf-8';
  if (valid >= invalid.length) {
    report.mention({ key: 'import.brokenCharacters' });
    return 'utf-8';
  }
  const declared = /(?:^\s*<\?xml[^>]*encoding=["']|;CHARSET=)(?!utf)([\w-]+)/i.exec(
    start.toString('latin1'),
  )?.[1];
  if (declared && iconv.encodingExists(declared)) return /8859-1$/.test(declared) ? 'windows-1252' : declared;
  const encoding = guessCodePage(invalid);
  report.mention({ key: 'import.guessedEncoding', values: { encoding } });
  return encoding;
}

export function checkEncoding(encoding: string): string {
  if (!iconv.encodingExists(encoding)) throw new Unreadable('import.unknownEncoding', { encoding });
  return encoding;
}

/** Counts the stretches beyond ASCII that are UTF-8, and collects the first that are not. */
async function surveyAsUtf8(path: string): Promise<{ valid: number; invalid: string[] }> {
  const invalid: string[] = [];
  let valid = 0;
  let collected = 0;
  let rest = '';
  for await (const chunk of createReadStream(path, 'latin1')) {
    const text = rest + (chunk as string);
    // The last character may go on in the next chunk.
    rest = /[\xc0-\xff][\x80-\xbf]{0,3}$/.exec(text.slice(-4))?.[0] ?? '';
    for (const [stretch] of text.slice(0, text.length - rest.length).matchAll(/(?:[\x80-\xff][@-~]?)+/g)) {
      if (isUtf8(Buffer.from(stretch, 'latin1'))) {
        valid++;
      } else {
        invalid.push(stretch);
        collected += stretch.length;
      }
    }
    if (collected > SAMPLE_BYTES) return { valid, invalid };
  }
  return { valid, invalid: isUtf8(Buffer.from(rest, 'latin1')) ? invalid : [...invalid, rest] };
}

function guessCodePage(stretches: string[]): string {
  const text = stretches.join(' ');
  // In Latin scripts a special letter seldom follows another. In all others most do.
  const high = text.match(/[\x80-\xff]/g)?.length ?? 0;
  const paired = text.match(/[\x80-\xff](?=[\x80-\xff])/g)?.length ?? 0;
  if (paired < high * 0.3 || high < 4) return 'windows-1252';
  const bytes = Buffer.from(text, 'latin1');
  const fits = (name: string): boolean => !iconv.decode(bytes, name).includes('\ufffd');
  const best = analyse(bytes).find(
    ({ name, confidence }) => OTHER_SCRIPTS.includes(name) && confidence > 10 && fits(name),
  );
  if (best) return best.name;
  const start = text.slice(0, 2000).replace(/\S*$/, '') || text;
  return /^(?:[\xa1-\xfe]{2}|[ -~])*$/.test(start) ? 'GB18030' : 'windows-1252';
}
