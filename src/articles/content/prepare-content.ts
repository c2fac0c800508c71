import type { Element, Root } from 'hast';
import { imageIdIn, ownImage, srcsetOf, type Urls } from '../../platform/http/index.js';
import { UNSPACED_LETTER } from '../../platform/i18n/index.js';
import { highlightCode } from './highlight.js';
import { addressesIn, plainText } from './stored-html.js';
import { eachElement, serialize, textOf } from './tree.js';

const WORDS_A_MINUTE = 230;
const UNSPACED_LETTERS_A_MINUTE = 400;
const UNSPACED = new RegExp(UNSPACED_LETTER, 'gu');

export interface PreparedContent {
  content: string;
  html: string | null;
  text: string;
  minutes: number;
  imageIds: string[];
}

/** Does everything to cleaned content that would otherwise be done for each reader. */
export async function prepareContent(tree: Root, urls: Urls): Promise<PreparedContent> {
  const imageIds = keepOwnImagesByPath(tree, urls);
  const content = serialize(tree);
  const text = textOf(tree);

  let hasImages = false;
  eachElement(tree, (element) => (hasImages = makeResponsive(element) || hasImages));
  const hasCode = await highlightCode(tree);
  return {
    content,
    html: hasImages || hasCode ? serialize(tree) : null,
    text,
    minutes: minutesToRead(text),
    imageIds,
  };
}

/** The same for content that is stored already, without parsing it. */
export function asPrepared({
  content,
  html,
  minutes,
}: Pick<PreparedContent, 'content' | 'html' | 'minutes'>): PreparedContent {
  const imageIds = addressesIn(content).flatMap(({ url }) => imageIdIn(url) ?? []);
  return { content, html, minutes, text: plainText(content), imageIds };
}

export function isBlank({ content, text }: PreparedContent): boolean {
  return !content.includes('<img ') && !/[^\s\p{Default_Ignorable_Code_Point}]/u.test(text);
}

function keepOwnImagesByPath(tree: Root, urls: Urls): string[] {
  const ids: string[] = [];
  eachElement(tree, ({ properties }) => {
    const name = 'src' in properties ? 'src' : 'href';
    if (typeof properties[name] !== 'string') return;
    const id = imageIdIn((properties[name] = urls.stored(properties[name])));
    if (id) ids.push(id);
  });
  return ids;
}

function makeResponsive({ tagName, properties }: Element): boolean {
  if (tagName !== 'img') return false;
  Object.assign(properties, { alt: properties.alt ?? '', loading: 'lazy' });
  const image = ownImage(String(properties.src));
  if (image) {
    const width = Number(properties.width) || image.width;
    const height = Math.round((width * image.height) / image.width);
    Object.assign(properties, {
      width,
      height,
      srcSet: srcsetOf(image),
      sizes: '(min-width: 784px) 720px, 100vw',
    });
  }
  return true;
}

function minutesToRead(text: string): number {
  const spaced = /[\u0e00-\uffff]/.test(text) ? text.replace(UNSPACED, '') : text;
  const words = spaced.match(/\S+/g)?.length ?? 0;
  return Math.max(
    1,
    Math.round(words / WORDS_A_MINUTE + (text.length - spaced.length) / UNSPACED_LETTERS_A_MINUTE),
  );
}
