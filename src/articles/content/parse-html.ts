import type { Element, Root } from 'hast';
import { fromParse5 } from 'hast-util-from-parse5';
import { type DefaultTreeAdapterMap, defaultTreeAdapter, Parser, type Token, Tokenizer } from 'parse5';
import type { Message } from '../../i18n/index.js';

const MAX_DEPTH = 100;
const MAX_ATTRIBUTES = 100;
const MAX_ELEMENTS = 200_000;
const HTML_AND_BODY = 2;
const PLAIN_RUN = /\w[^<&\0\r\n\ud800-\udfff]*/y;

export class UnfitMarkup extends Error {
  constructor(readonly reason: Message) {
    super(reason.key);
  }
}

/**
 * Parses as a browser does. The parser's time grows with the square of nesting and of a tag's attributes, and it
 * repeats unclosed formatting in every paragraph, so all three are stopped while it reads.
 */
export function parseHtml(html: string): Root {
  let depth = -HTML_AND_BODY;
  let elements = 0;
  const treeAdapter: typeof defaultTreeAdapter = {
    ...defaultTreeAdapter,
    onItemPush() {
      if (++depth > MAX_DEPTH)
        throw new UnfitMarkup({ key: 'article.contentTooDeep', values: { max: MAX_DEPTH } });
    },
    onItemPop: () => void depth--,
    createElement(...element) {
      if (++elements > MAX_ELEMENTS) throw new UnfitMarkup({ key: 'article.contentTooComplex' });
      return defaultTreeAdapter.createElement(...element);
    },
  };
  const parser = new Parser<DefaultTreeAdapterMap>({ treeAdapter, scriptingEnabled: false });
  parser.tokenizer = new BoundedTokenizer(parser.options, parser);
  // A whole document, because parsing a fragment ends by moving its nodes one at a time.
  parser.tokenizer.write(`<!doctype html><body>${html}`, true);

  const page = (fromParse5(parser.document) as Root).children.find((node) => node.type === 'element')!;
  const body = page.children.find(
    (node): node is Element => node.type === 'element' && node.tagName === 'body',
  )!;
  return { type: 'root', children: body.children };
}

class BoundedTokenizer extends Tokenizer {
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
