const SAME_AS: Record<string, string> = { b: 'strong', i: 'em', strike: 's' };
// The editor adds and removes these around text without changing what a reader sees.
const WRAPPERS = new Set(['p', 'thead', 'tbody', 'tfoot']);
const MARKS = new Set(
  'a strong em s u code span sub sup mark small abbr cite q kbd samp var ins del'.split(' '),
);
// The server drops every other one too, or sets it itself.
const KEPT =
  /^(id|title|lang|dir|href|src|alt|width|height|start|reversed|colspan|rowspan|scope|open|data-section|data-caption)$/;
const KEPT_CLASS =
  /^(language-.+|narrow|wide|full|gallery|embed|callout|tip|warning|math|button|download|footnoteMark|footnotes)$/;

/** The text, elements and attributes of some HTML. Two pieces with the same outline mean the same. */
export function outlineOf(parent: Node, marks: string[] = []): string {
  return Array.from(parent.childNodes, (node) =>
    node instanceof Element ? outlineOfElement(node, marks) : outlineOfText(node, marks),
  ).join('');
}

// Marks are noted for each letter, since the editor nests them in an order of its own.
function outlineOfText(node: Node, marks: string[]): string {
  if (!(node instanceof Text)) return '';
  const letters = node.data.replace(/\s+/g, '');
  return marks.length > 0 ? letters.replace(/./gsu, (letter) => letter + marks.join('')) : letters;
}

function outlineOfElement(element: Element, marks: string[]): string {
  const name = SAME_AS[element.localName] ?? element.localName;
  const attributes = attributesOf(element);
  if (name === 'code' && element.parentElement?.localName === 'pre') {
    return attributes + outlineOf(element, marks);
  }
  if (MARKS.has(name)) {
    const isTarget =
      element.matches('[id], [href]') && !element.textContent.trim() && !element.querySelector('img');
    return isTarget
      ? `<${name}${attributes}/>`
      : outlineOf(element, [...new Set([...marks, `<${name}${attributes}>`])].sort());
  }
  const inside = outlineOf(element, marks);
  if (!attributes && (WRAPPERS.has(name) || (name === 'figcaption' && !inside))) return inside;
  return `<${name}${attributes}>${name === 'img' ? marks.join('') : ''}${inside}</${name}>`;
}

function attributesOf(element: Element): string {
  const attributes = [...element.attributes]
    .filter(
      ({ name, value }) => KEPT.test(name) && !(/^(colspan|rowspan|start)$/.test(name) && value === '1'),
    )
    .map(({ name, value }) => ` ${name}=${value}`);
  return [
    ...attributes,
    ...[...element.classList].filter((name) => KEPT_CLASS.test(name)).map((name) => ` .${name}`),
  ]
    .sort()
    .join('');
}
