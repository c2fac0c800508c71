import type { Element, Root } from 'hast';
import { fromParse5 } from 'hast-util-from-parse5';
import {
  defaultTreeAdapter,
  type DefaultTreeAdapterMap,
  ErrorCodes,
  html as names,
  Parser,
  type Token,
  Tokenizer,
} from 'parse5';
import type { Message } from '../../platform/i18n/index.js';

const MAX_DEPTH = 100;
const MAX_ATTRIBUTES = 100;
const MAX_ELEMENTS = 200_000;
const HTML_AND_BODY = 2;
const HTML_HEAD_AND_BODY = 3;
// A whole document, because parsing a fragment ends by moving its nodes one at a time.
const OPENING = '<!doctype html><body>';
const PLAIN_RUN = /\w[^<&\0\r\n\ud800-\udfff]*/y;

export class UnfitMarkup extends Error {
  constructor(readonly reason: Message) {
    super(reason.key);
  }
}

class NeverClosed extends Error {
  constructor(readonly offset: number) {
    super();
  }
}

/** Parses as a browser does, except where that would swallow words: in `while i<n` the `<` stays text. */
export function parseHtml(html: string): Root {
  const asText = (from: number): string => html.slice(0, from) + html.slice(from).replaceAll('<', '&lt;');
  try {
    return parseBounded(hasMarkup(html) ? html : asText(0));
  } catch (error) {
    if (!(error instanceof NeverClosed)) throw error;
    return parseBounded(asText(error.offset), false);
  }
}

function hasMarkup(html: string): boolean {
  for (const [start, name] of html.matchAll(/<[/!]|<([a-z][a-z0-9]*)(?:[^<>=]{0,100}=["'])?/gi)) {
    if (!name || start.includes('=') || names.getTagID(name.toLowerCase()) !== names.TAG_ID.UNKNOWN) {
      return true;
    }
  }
  return false;
}

/**
 * The parser's time grows with the square of nesting and of a tag's attributes, and it repeats unclosed formatting
 * in every paragraph, so all three are stopped while it reads.
 */
function parseBounded(html: string, isFirstTry = true): Root {
  let depth = -HTML_AND_BODY;
  let elements = -HTML_HEAD_AND_BODY;
  const treeAdapter: typeof defaultTreeAdapter = {
    ...defaultTreeAdapter,
    onItemPush() {
      if (++depth > MAX_DEPTH) {
        throw new UnfitMarkup({ key: 'article.contentTooDeep', values: { max: MAX_DEPTH } });
      }
    },
    onItemPop() {
      depth--;
    },
    createElement(...element) {
      if (++elements > MAX_ELEMENTS) throw new UnfitMarkup({ key: 'article.contentTooComplex' });
      return defaultTreeAdapter.createElement(...element);
    },
  };
  const parser = new Parser<DefaultTreeAdapterMap>({ treeAdapter, scriptingEnabled: false });
  parser.tokenizer = Object.assign(new BoundedTokenizer(parser.options, parser), { isFirstTry });

  parser.tokenizer.write(OPENING + html, true);

  const page = (fromParse5(parser.document) as Root).children.find((node) => node.type === 'element')!;
  const body = page.children.find(
    (node): node is Element => node.type === 'element' && node.tagName === 'body',
  )!;
  return { type: 'root', children: body.children };
}

class BoundedTokenizer extends Tokenizer {
  isFirstTry = true;
  private lastTagStart = 0;

  protected override _stateTagOpen(codePoint: number): void {
    this.lastTagStart = this.preprocessor.offset - OPENING.length - (codePoint > 0xffff ? 2 : 1);
    super._stateTagOpen(codePoint);
  }

  protected override _err(code: ErrorCodes): void {
    if (this.isFirstTry && (code === ErrorCodes.eofInTag || code === ErrorCodes.eofInComment)) {
      throw new NeverClosed(Math.max(0, this.lastTagStart));
    }
  }
  // parse5 makes a token of every word and every space, which is most of its time on prose.
  protected override _stateData(codePoint: number): void {
    PLAIN_RUN.lastIndex = this.preprocessor.pos;
    const run = PLAIN_RUN.exec(this.preprocessor.html)?.[0];
    if (!run) return super._stateData(codePoint);
    this.preprocessor.pos += run.length - 1;
    this._emitChars(run);
  }
  protected override _leaveAttrName(): void {
    if ((this.currentToken as Token.TagToken).attrs.length >= MAX_ATTRIBUTES) {
      throw new UnfitMarkup({ key: 'article.contentTooComplex' });
    }
    super._leaveAttrName();
  }
}
