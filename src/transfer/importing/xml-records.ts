import { decodeHTMLStrict } from 'entities';
import { SaxesParser } from 'saxes';
import { escapeXml } from '../../web/index.js';
import { type Report, Unreadable } from './report.js';
import type { TextFile } from './text-file.js';

const MAX_RECORD_MB = 30;
const MAX_DEPTH = 200;
const LONGEST_TOKEN = 40;
const HOLDS_HTML = ['content', 'content:encoded'];
// eslint-disable-next-line no-control-regex -- XML cannot hold these, and exports do
const CONTROLS = /[\x01-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g;

export class XmlElement {
  text = '';
  readonly children: XmlElement[] = [];

  constructor(
    readonly name: string,
    readonly attributes: Record<string, string>,
    readonly line: number,
  ) {}

  all(name: string): XmlElement[] {
    return this.children.filter((child) => child.name === name);
  }

  textOf(name: string): string {
    return this.children.find((child) => child.name === name)?.text.trim() ?? '';
  }
}

/** Streams the outermost elements that `isRecord` picks, each with what is inside it. */
export async function* xmlRecords(
  file: TextFile,
  report: Report,
  isRecord: (name: string, depth: number) => boolean,
): AsyncGenerator<XmlElement> {
  const parser = new SaxesParser();
  const open: XmlElement[] = [];
  const ready: XmlElement[] = [];
  let [depth, htmlDepth, unfinished] = [0, 0, 0];
  const addText = (text: string): void => void (open.length > 0 && (open.at(-1)!.text += text));

  parser.on('error', ({ message }) => {
    throw new Unreadable('import.brokenFile', {
      line: parser.line,
      cause: message.replace(/^\d+:\d+: /, '').replace(/\.$/, ''),
    });
  });
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > MAX_DEPTH) parser.fail('elements are nested too deep');
    if (HOLDS_HTML.includes(open.at(-1)?.name ?? '')) {
      htmlDepth++;
      addText(
        `<${name}${Object.entries(attributes)
          .map(([key, value]) => ` ${key}="${escapeXml(value)}"`)
          .join('')}>`,
      );
    } else if (open.length > 0 || isRecord(name, depth)) {
      const element = new XmlElement(name, attributes, parser.line);
      open.at(-1)?.children.push(element);
      open.push(element);
    }
  });
  parser.on('closetag', ({ name, isSelfClosing }) => {
    depth--;
    if (htmlDepth > 0) return (htmlDepth--, addText(isSelfClosing ? '' : `</${name}>`));
    const element = open.pop();
    if (element && open.length === 0) ready.push(element);
  });
  parser.on('text', (text) => addText(htmlDepth > 0 ? escapeXml(text) : text));
  parser.on('cdata', addText);

  for await (const chunk of repaired(file, report)) {
    parser.write(chunk);
    unfinished = ready.length > 0 ? 0 : unfinished + chunk.length;
    if (unfinished > MAX_RECORD_MB * 1024 * 1024)
      throw new Unreadable('import.recordTooLarge', { line: parser.line, megabytes: MAX_RECORD_MB });
    yield* ready.splice(0);
  }
  parser.close();
}

/** Mends what real exports get wrong: a bare &, HTML's entities, control characters, and space before the start. */
async function* repaired(file: TextFile, report: Report): AsyncGenerator<string> {
  const special = /<!\[CDATA\[|<!--|<!ENTITY|&(?:#\d{1,8};|#x[\da-f]{1,8};|\w{1,32};)?/gi;
  let [text, closer] = ['', ''];

  function takeUpTo(end: number): string {
    let [done, at] = ['', 0];
    while (at < end) {
      special.lastIndex = at;
      const match = closer ? undefined : special.exec(text);
      const index = closer ? text.indexOf(closer, at) : (match?.index ?? -1);
      if (index < 0 || index >= end) {
        done += text.slice(at, (at = end));
      } else {
        const token = closer || match![0];
        if (/^<!E/i.test(token)) throw new Unreadable('import.entities');
        done += text.slice(at, index) + (token.startsWith('&') ? mendReference(token, report) : token);
        closer = token === '<!--' ? '-->' : token.startsWith('<![') ? ']]>' : '';
        at = index + token.length;
      }
    }
    text = text.slice(at);
    return done;
  }

  let isFirst = true;
  for await (const chunk of file.chunks()) {
    // A declaration must come first, so it changes places with the lines before it.
    const start = isFirst ? chunk.replace(/^(\s+)(<\?xml[^>]*>)/, '$2$1') : chunk;
    text += start.replace(CONTROLS, () => (report.mention('import.repaired'), ''));
    isFirst = false;
    yield takeUpTo(text.length - LONGEST_TOKEN);
  }
  yield takeUpTo(text.length);
}

function mendReference(reference: string, report: Report): string {
  if (/^&(amp|lt|gt|quot|apos);/.test(reference)) return reference;
  const meaning = decodeHTMLStrict(reference);
  if (!reference.startsWith('&#')) report.mention('import.repaired');
  return escapeXml(meaning);
}
