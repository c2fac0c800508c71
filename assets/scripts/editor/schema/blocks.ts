import { mergeAttributes, Node, type NodeConfig } from '@tiptap/core';
import { previewOf } from '../html/inert.js';
import { make } from '../page/parts.js';
import { kept, look, own } from './attributes.js';

/** A node that is one element around its content. `selector` is a tag, with at most one class. */
export function element(name: string, selector: string, config: Partial<NodeConfig>): Node {
  const [tag, className] = selector.split('.') as [string, string?];
  return Node.create({
    name,
    defining: true,
    parseHTML: () => [{ tag: selector, priority: className ? 60 : 40 }],
    renderHTML: ({ HTMLAttributes }) => [tag, mergeAttributes({ class: className }, HTMLAttributes), 0],
    ...config,
  });
}

// In a real <details> the text would fold away under the cursor.
const asDiv =
  (className: string): NodeConfig['addNodeView'] =>
  () =>
  () => {
    const dom = make('div', { className });
    return { dom, contentDOM: dom };
  };

export const BLOCKS = [
  element('callout', 'div.callout', {
    group: 'block',
    content: 'block+',
    addAttributes: () => look('tip', 'warning'),
  }),
  element('division', 'div', {
    group: 'block',
    content: 'block+',
    parseHTML: () => [{ tag: 'div:is([id], [lang], [dir], [title])', priority: 40 }],
  }),
  element('folding', 'details', {
    group: 'block',
    content: 'foldingTitle block+',
    addAttributes: () => kept('open'),
    addNodeView: asDiv('folding'),
  }),
  element('foldingTitle', 'summary', {
    content: 'inline*',
    isolating: true,
    addNodeView: asDiv('foldingTitle'),
  }),
  element('definitions', 'dl', { group: 'block', content: '(term | definition)+' }),
  element('term', 'dt', { content: 'inline*' }),
  element('definition', 'dd', { content: 'block+' }),
];

/** Markup that nothing else can hold. It is saved exactly as it is. */
export const HtmlBlock = Node.create({
  name: 'htmlBlock',
  group: 'block',
  atom: true,
  draggable: true,
  addAttributes: () => own({ source: '' }),
  parseHTML: () => [
    { tag: 'div[data-html]', priority: 70, getAttrs: ({ dataset }) => ({ source: dataset.html }) },
  ],
  renderHTML: ({ node }) => ['div', { 'data-html': String(node.attrs.source) }],
  addNodeView:
    () =>
    ({ node }) => ({
      dom: make('div', { className: 'htmlBlock' }, ...previewOf(String(node.attrs.source))),
      ignoreMutation: () => true,
    }),
});

/** A place that links lead to. */
export const Anchor = Node.create({
  name: 'anchor',
  group: 'inline',
  inline: true,
  parseHTML: () => [{ tag: 'span[id]:empty', priority: 60 }],
  renderHTML: ({ HTMLAttributes }) => ['span', HTMLAttributes],
});
