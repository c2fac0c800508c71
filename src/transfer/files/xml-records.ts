import { SaxesParser } from 'saxes';
import { MB } from '../../platform/config/index.js';
import { escapeXml } from '../../platform/http/index.js';
import type { Report } from '../importing/report.js';
import { asCause, Unreadable } from '../importing/unreadable.js';
import type { TextFile } from './text-file.js';
import { repaired } from './xml-repair.js';

const MAX_RECORD_MB = 30;
const MAX_DEPTH = 200;
const HOLDS_HTML = ['content', 'content:encoded'];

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
  let depth = 0;
  let htmlDepth = 0;
  let unfinished = 0;
  function addText(text: string): void {
    const element = open.at(-1);
    if (element) element.text += text;
  }

  parser.on('error', ({ message }) => {
    throw new Unreadable('import.brokenFile', {
      line: parser.line,
      cause: asCause(message.replace(/^\d+:\d+: /, '')),
    });
  });
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > MAX_DEPTH) parser.fail('elements are nested too deep');
    if (HOLDS_HTML.includes(open.at(-1)?.name ?? '')) {
      htmlDepth++;
      const written = Object.entries(attributes).map(([key, value]) => ` ${key}="${escapeXml(value)}"`);
      addText(`<${name}${written.join('')}>`);
    } else if (open.length > 0 || isRecord(name, depth)) {
      const element = new XmlElement(name, attributes, parser.line);
      open.at(-1)?.children.push(element);
      open.push(element);
    }
  });
  parser.on('closetag', ({ name, isSelfClosing }) => {
    depth--;
    if (htmlDepth > 0) {
      htmlDepth--;
      if (!isSelfClosing) addText(`</${name}>`);
      return;
    }
    const element = open.pop();
    if (element && open.length === 0) ready.push(element);
  });
  parser.on('text', (text) => addText(htmlDepth > 0 ? escapeXml(text) : text));
  parser.on('cdata', addText);

  for await (const chunk of repaired(file, report)) {
    parser.write(chunk);
    unfinished = ready.length > 0 ? 0 : unfinished + chunk.length;
    if (unfinished > MAX_RECORD_MB * MB) {
      throw new Unreadable('import.recordTooLarge', { line: parser.line, megabytes: MAX_RECORD_MB });
    }
    yield* ready.splice(0);
  }
  parser.close();
}
