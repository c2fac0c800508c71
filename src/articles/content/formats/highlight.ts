import type { Element, Root } from 'hast';
import { eachElement, raw, textOf } from '../tree.js';

// Highlighting is slow on odd input. Code past these lengths stays plain.
const MAX_BLOCK_LENGTH = 10_000;
const MAX_TOTAL_LENGTH = 60_000;

/** Marks up the code blocks that name their language, and tells whether there were any. */
export async function highlightCode(tree: Root): Promise<boolean> {
  const blocks: Element[] = [];
  eachElement(tree, ({ tagName, children }) => {
    if (tagName === 'pre') {
      blocks.push(
        ...children.filter((node): node is Element => node.type === 'element' && languageOf(node) !== ''),
      );
    }
  });
  if (blocks.length === 0) return false;

  const { default: highlighter } = await import('highlight.js/lib/common');
  let budget = MAX_TOTAL_LENGTH;
  for (const block of blocks) {
    const code = textOf(block);
    const language = languageOf(block);
    const isPlainText = block.children.every(({ type }) => type === 'text');
    if (
      !isPlainText ||
      code.length > Math.min(MAX_BLOCK_LENGTH, budget) ||
      !highlighter.getLanguage(language)
    ) {
      continue;
    }
    budget -= code.length;
    block.children = [raw(highlighter.highlight(code, { language }).value)];
  }
  return true;
}

function languageOf({ tagName, properties: { className } }: Element): string {
  return tagName === 'code' && Array.isArray(className)
    ? String(className[0] ?? '').slice('language-'.length)
    : '';
}
