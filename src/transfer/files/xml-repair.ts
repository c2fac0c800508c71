import { decodeHTMLStrict } from 'entities';
import { escapeXml } from '../../platform/http/index.js';
import type { Report } from '../importing/report.js';
import { Unreadable } from '../importing/unreadable.js';
import type { TextFile } from './text-file.js';

const LONGEST_TOKEN = 40;
// Nothing is mended between these.
const CLOSERS: Record<string, string> = { '<!--': '-->', '<![CDATA[': ']]>' };
// eslint-disable-next-line no-control-regex -- XML cannot hold these, and exports do
const CONTROLS = /[\x01-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g;

/** Mends what real exports get wrong: a bare &, HTML's entities, control characters, and space before the start. */
export async function* repaired(file: TextFile, report: Report): AsyncGenerator<string> {
  const special = /<!\[CDATA\[|<!--|<!ENTITY|&(?:#\d{1,8};|#x[\da-f]{1,8};|\w{1,32};)?/gi;
  let text = '';
  let closer = '';

  function takeUpTo(end: number): string {
    let done = '';
    let at = 0;
    while (at < end) {
      special.lastIndex = at;
      const match = closer ? undefined : special.exec(text);
      const index = closer ? text.indexOf(closer, at) : (match?.index ?? -1);
      if (index < 0 || index >= end) {
        done += text.slice(at, end);
        at = end;
      } else {
        const token = closer || match![0];
        if (/^<!E/i.test(token)) throw new Unreadable('import.entities');
        done += text.slice(at, index) + (token.startsWith('&') ? mendReference(token, report) : token);
        closer = CLOSERS[token.toUpperCase()] ?? '';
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
    const cleaned = start.replace(CONTROLS, '');
    if (cleaned.length < start.length) report.mention({ key: 'import.repaired' });
    text += cleaned;
    isFirst = false;
    yield takeUpTo(text.length - LONGEST_TOKEN);
  }
  yield takeUpTo(text.length);
}

function mendReference(reference: string, report: Report): string {
  if (/^&(amp|lt|gt|quot|apos);/.test(reference)) return reference;
  const meaning = decodeHTMLStrict(reference);
  if (!reference.startsWith('&#')) report.mention({ key: 'import.repaired' });
  return escapeXml(meaning);
}
