import { SaxesParser } from 'saxes';

/** Parses strictly, and gives the text of every element called `name`. */
export function xmlTexts(xml, name) {
  const texts = [];
  let isInside = false;
  const parser = new SaxesParser({ xmlns: true });
  const collect = (text) => isInside && (texts[texts.length - 1] += text);
  parser.on('opentag', (tag) => (isInside = tag.name === name) && texts.push(''));
  parser.on('closetag', () => (isInside = false));
  parser.on('text', collect);
  parser.on('cdata', collect);
  parser.write(xml).close();
  return texts;
}
