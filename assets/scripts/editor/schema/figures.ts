import { mergeAttributes, Node } from '@tiptap/core';
import type { DOMOutputSpec } from '@tiptap/pm/model';
import { kept, look, own } from './attributes.js';
import { element } from './blocks.js';

type Shown = Record<'kind' | 'src' | 'alt' | 'width' | 'height' | 'tooltip' | 'href' | 'text', string | null>;

const WIDTHS = ['narrow', 'wide', 'full'];

/** One image, player or embedded video. Its content is the caption. */
const Figure = Node.create({
  name: 'figure',
  group: 'block',
  content: 'inline*',
  isolating: true,
  defining: true,
  draggable: true,
  addAttributes: () => ({
    ...own({
      kind: 'image',
      src: null,
      alt: null,
      width: null,
      height: null,
      tooltip: null,
      href: null,
      text: null,
    }),
    ...look('embed', ...WIDTHS),
  }),
  parseHTML: () => [
    {
      tag: 'figure',
      getAttrs: (figure) => shownIn(figure) ?? false,
      contentElement: (figure) => figure.querySelector('figcaption') ?? document.createElement('p'),
    },
  ],
  renderHTML: ({ node, HTMLAttributes }) => [
    'figure',
    HTMLAttributes,
    markupOf(node.attrs as Shown),
    ['figcaption', 0],
  ],
});

const Image = Node.create({
  name: 'image',
  group: 'inline',
  inline: true,
  draggable: true,
  addAttributes: () => kept('src', 'alt', 'width', 'height'),
  parseHTML: () => [{ tag: 'img[src]' }],
  renderHTML: ({ HTMLAttributes }) => ['img', mergeAttributes(HTMLAttributes)],
});

export const FIGURES = [
  Figure,
  Image,
  element('gallery', 'figure.gallery', {
    group: 'block',
    content: 'figure+ caption',
    isolating: true,
    addAttributes: () => look(...WIDTHS),
  }),
  // Other programs put tables, quotes and links into figures.
  element('figureGroup', 'figure', {
    group: 'block',
    content: 'block+ caption?',
    addAttributes: () => look(...WIDTHS),
  }),
  element('caption', 'figcaption', { content: 'inline*', isolating: true }),
];

function shownIn(figure: HTMLElement): Partial<Shown> | undefined {
  const [first, caption, ...rest] = [...figure.childNodes].filter(
    (node) => node instanceof Element || node.textContent?.trim(),
  );
  if (!(first instanceof Element) || rest.length > 0 || (caption && caption.nodeName !== 'FIGCAPTION')) {
    return undefined;
  }
  const href = first.getAttribute('href');
  if (href && figure.classList.contains('embed')) return { kind: 'embed', href, text: first.textContent };

  const media = href && first.childNodes.length === 1 ? first.firstElementChild : first;
  const kind = { img: 'image', audio: 'audio', video: 'video' }[media?.localName ?? ''];
  const [src, alt, width, height, tooltip] = ['src', 'alt', 'width', 'height', 'title'].map((name) =>
    media?.getAttribute(name),
  );
  return kind && src ? { kind, src, alt, width, height, tooltip, href } : undefined;
}

function markupOf({ kind, src, alt, width, height, tooltip, href, text }: Shown): DOMOutputSpec {
  const fixed = { contenteditable: 'false' };
  if (kind === 'embed') return ['a', { href, ...fixed }, text];
  if (kind !== 'image') return [kind!, { src, controls: '', preload: 'none', ...fixed }];
  const image = { src, alt, width, height, title: tooltip };
  return href ? ['a', { href, ...fixed }, ['img', image]] : ['img', { ...image, ...fixed }];
}
