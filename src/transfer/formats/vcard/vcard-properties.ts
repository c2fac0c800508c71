import { MB } from '../../../platform/config/index.js';
import type { TextFile } from '../../files/text-file.js';
import { Unreadable } from '../../importing/unreadable.js';

export interface Property {
  line: number;
  name: string;
  parameters: string;
  value: string;
}

const MAX_LINE_MB = 30;

/** A line goes on after a space or a tab, and in quoted-printable after an equals sign. */
export async function* properties(file: TextFile): AsyncGenerator<Property> {
  let current: Property | undefined;
  let isCut = false;
  for await (const [line, text] of linesOf(file)) {
    if (current && ((isCut && !/^END:VCARD/i.test(text)) || /^[ \t]/.test(text))) {
      // Photos are long, and never used.
      if (current.name !== 'PHOTO' && current.value.length < 1_000_000) {
        current.value += isCut ? text : text.slice(1);
      }
    } else {
      const [, name, parameters = '', value = ''] =
        /^(?:[\w-]+\.)?([\w-]+)(;(?:"[^"]*"|[^":]){0,2000})?(?::(.*))?$/s.exec(text) ?? [];
      if (!name || !/[:;]/.test(text)) continue;
      if (current) yield whole(current);
      current = {
        line,
        name: name.toUpperCase(),
        parameters: text.includes(':') ? parameters : `${parameters}\n`,
        value,
      };
    }
    isCut = /QUOTED-PRINTABLE/i.test(current.parameters) && text.endsWith('=');
    if (isCut) current.value = current.value.replace(/=$/, '');
  }
  if (current) yield whole(current);
}

/** A line may be folded before its colon, and then the rest of its parameters stand before its value. */
function whole(property: Property): Property {
  const colon = property.parameters.endsWith('\n') ? property.value.indexOf(':') : -1;
  return colon < 0
    ? property
    : {
        ...property,
        parameters: property.parameters.trimEnd() + property.value.slice(0, colon),
        value: property.value.slice(colon + 1),
      };
}

async function* linesOf(file: TextFile): AsyncGenerator<[number, string]> {
  let line = 0;
  let rest = '';
  for await (const chunk of file.chunks()) {
    if (rest.length > MAX_LINE_MB * MB) {
      throw new Unreadable('import.recordTooLarge', { line: line + 1, megabytes: MAX_LINE_MB });
    }
    rest += chunk;
    if (!/[\r\n]/.test(chunk)) continue;
    const lines = rest.split(/\r*\n|\r(?!\r*$)/);
    rest = lines.pop()!;
    for (const text of lines) yield [++line, text.replace(/^\uFEFF/, '')];
  }
  yield [++line, rest.replace(/\r+$/, '')];
}
