const SAME_AS = { b: 'strong', i: 'em', strike: 's' };
// The editor adds and removes these around text without changing what a reader sees.
const WRAPPERS = new Set(['p', 'tbody', 'colgroup', 'col', 'span']);
const MARKS = new Set(['a', 'strong', 'em', 's', 'u', 'code']);
// The server drops these too.
const DROPPED_ATTRIBUTE = /^(style|class|target|rel|colwidth|data-.*)$/;

/** Whether two pieces of HTML hold the same text, elements and attributes. */
export function hasSameMarkup(one, other) {
  return outline(parse(one)) === outline(parse(other));
}

/** Gives plain text the paragraphs that the server would. */
export function withParagraphs(text) {
  if (/<[a-z!/]/i.test(text)) return text;
  return text
    .split(/\n\s*\n/)
    .map((paragraph) => `<p>${paragraph.trim().replaceAll('\n', '<br>')}</p>`)
    .join('');
}

function parse(html) {
  return new DOMParser().parseFromString(
    `<body>${html.replace(/(<[a-z][^<>]*?) style="[^"]*"/gi, '$1')}`,
    'text/html',
  ).body;
}

// Marks are noted for each letter, since the editor nests them in an order of its own.
function outline(node, marks = []) {
  if (node.nodeType === Node.TEXT_NODE) {
    // The editor would join lines of loose text that the server keeps apart.
    const isLoose = node.parentNode.localName === 'body' && /\S\s*\n|\n\s*\S/.test(node.data);
    return (
      (isLoose ? '¶' : '') +
      node.data.replace(/\s+/g, '').replace(/./gsu, (letter) => letter + marks.join(''))
    );
  }
  if (node.nodeType !== Node.ELEMENT_NODE) return '';
  const name = SAME_AS[node.localName] ?? node.localName;
  const attributes = attributesOf(node);
  const inside = (own) => [...node.childNodes].map((child) => outline(child, own)).join('');
  const isCodeBlock = name === 'code' && node.parentNode.localName === 'pre';
  if (isCodeBlock) return attributes + inside(marks);
  if (MARKS.has(name)) return inside([...marks, `<${name}${attributes}>`].sort());
  if (WRAPPERS.has(name) && !attributes) return inside(marks);
  return `<${name}${attributes}>${marks.join('')}${inside(marks)}</${name}>`;
}

function attributesOf(element) {
  const kept = [...element.attributes].filter(({ name, value }) => {
    if (name === 'class') return element.localName === 'code' && value.startsWith('language-');
    return (
      value && !DROPPED_ATTRIBUTE.test(name) && !(/^(colspan|rowspan|start)$/.test(name) && value === '1')
    );
  });
  return kept
    .map(({ name, value }) => ` ${name}=${value}`)
    .sort()
    .join('');
}
