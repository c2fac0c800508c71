import type { Node } from '@tiptap/pm/model';
import { find } from '../shared/find.js';

// In Chinese and Japanese each character counts, as in a word processor.
const WORD =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[\p{L}\p{N}](?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])\S)*/gu;
const counted = new WeakMap<Node, number>();

export function showWordCount(doc: Node): void {
  let total = 0;
  for (const block of doc.children) {
    if (!counted.has(block)) {
      counted.set(block, block.textBetween(0, block.content.size, ' ', ' ').match(WORD)?.length ?? 0);
    }
    total += counted.get(block)!;
  }
  const label = find('.wordCount');
  label.textContent = label.dataset[total === 1 ? 'one' : 'many']!.replace(
    /\d/,
    total.toLocaleString(document.documentElement.lang),
  );
}
