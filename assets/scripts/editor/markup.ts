const SAME_AS: Record<string, string> = { b: 'strong', i: 'em', strike: 's' };
// The editor adds and removes these around text without changing what a reader sees.
const WRAPPERS = new Set(['p', 'tbody', 'colgroup', 'col', 'span']);
const MARKS = new Set(['a', 'strong', 'em', 's', 'u', 'code']);
// The server drops these too.
const DROPPED_ATTRIBUTE = /^(style|class|target|rel|colwidth|data-.*)$/;

/** Whether two pieces of HTML hold the same text, elements and attributes. */
export function hasSameMarkup(one: string, other: string): boolean {
  return outline(parse(one)) === outline(parse(other));
}

/** Gives plain text the paragraphs that the server would. */
export function withParagraphs(text: string): string {
  if (/<[a-z!/]/i.test(text)) return text;
  return text
    .split(/\n\s*\n/)
    .map((paragraph) => `<p>${paragraph.trim().replaceAll('\n', '<br>')}</p>`)
    .join('');
}

function parse(html: string): HTMLElement {
  return new DOMParser().parseFromString(
    `<body>${html.replace(/(<[a-z][^<>]*?) style="[^"]*"/gi, '$1')}`,
    'text/html',
  ).body;
}

// Marks are noted for each letter, since the editor nests them in an order of its own.
function outline(node: Node, marks: string[] = []): string {
  if (node instanceof Text) {
    // The editor would join lines of loose text that the server keeps apart.
    const isLoose = node.parentElement?.localName === 'body' && /\S\s*\n|\n\s*\S/.test(node.data);
    return (
      (isLoose ? '¶' : '') +
      node.data.replace(/\s+/g, '').replace(/./gsu, (letter) => letter + marks.join(''))
    );
  }
  if (!(node instanceof Element)) return '';
  const name = SAME_AS[node.localName] ?? node.localName;
  const attributes = attributesOf(node);
  const inside = (own: string[]): string => [...node.childNodes].map((child) => outline(child, own)).join('');
  const isCodeBlock = name === 'code' && node.parentElement?.localName === 'pre';
  if (isCodeBlock) return attributes + inside(marks);
  if (MARKS.has(name)) return inside([...marks, `<${name}${attributes}>`].sort());
  if (WRAPPERS.has(name) && !attributes) return inside(marks);
  return `<${name}${attributes}>${marks.join('')}${inside(marks)}</${name}>`;
}

function attributesOf(element: Element): string {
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
