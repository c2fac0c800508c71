import type { Schema } from 'hast-util-sanitize';
import { BLOCKS, INLINE } from './elements.js';

// Anchors for footnotes are welcome, but not under a name that the page around them uses.
const OWN_ID = /^(?!(mainContent|articleContent|comments?|comment-.*|name|website|q)$)[\p{L}\p{N}_:.-]+$/u;
const WEB_OR_RELATIVE = /^(https?:|[^:]*$|[^:]*[/?#])/;
const INLINE_IMAGE = /^data:image\/(png|jpeg|gif|webp|avif);base64,[\w+/=\s]+$/;

const PLAYER = ['src', 'controls', 'preload'];

export const ALLOW_LIST: Schema = {
  tagNames: [...BLOCKS, ...INLINE, 'img', 'audio', 'video', 'br', 'rt', 'rp'],
  attributes: {
    '*': ['title', 'lang', ['dir', 'ltr', 'rtl', 'auto'], ['id', OWN_ID]],
    a: ['href', ['className', 'button', 'download']],
    figure: [['className', 'narrow', 'wide', 'full', 'gallery', 'embed']],
    div: [['className', 'callout', 'tip', 'warning', 'math']],
    span: [['className', 'math']],
    sup: [['className', 'footnoteMark']],
    audio: PLAYER,
    video: PLAYER,
    img: [['src', WEB_OR_RELATIVE, INLINE_IMAGE], 'alt', 'width', 'height'],
    code: [['className', /^language-[\w+#-]+$/]],
    ol: ['start', 'reversed', ['className', 'footnotes']],
    td: ['colSpan', 'rowSpan'],
    th: ['colSpan', 'rowSpan', 'scope'],
    details: ['open'],
  },
  protocols: { href: ['http', 'https', 'mailto', 'tel'], src: ['http', 'https', 'data'] },
  strip: ['script', 'style', 'template', 'title', 'svg', 'iframe', 'noembed', 'noframes'],
  ancestors: {},
  required: {},
  clobber: [],
};
