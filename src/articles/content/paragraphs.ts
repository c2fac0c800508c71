import type { Element, ElementContent, Root } from 'hast';
import { BLOCKS } from './elements.js';
import { tag } from './tree.js';

/** Puts loose text into paragraphs: a blank line starts a new one, a single line break stays. Blocks are left alone. */
export function addParagraphs(parent: Root | Element): void {
  const children: ElementContent[] = [];
  let run: ElementContent[] = [];

  function endParagraph(): void {
    const first = run.findIndex(isVisible);
    if (first >= 0) children.push(tag('p', {}, run.slice(first, run.findLastIndex(isVisible) + 1)));
    run = [];
  }

  for (const child of parent.children as ElementContent[]) {
    if (child.type === 'text') {
      child.value.split(/\n[ \t]*\n\s*/).forEach((paragraph, index) => {
        if (index > 0) endParagraph();
        paragraph.split('\n').forEach((line, index) => {
          if (index > 0 && !isBreak(run.at(-1))) run.push(tag('br'));
          if (line) run.push({ type: 'text', value: line });
        });
      });
    } else if (holdsBlock(child)) {
      endParagraph();
      children.push(child);
    } else {
      run.push(child);
    }
  }
  endParagraph();
  // A line for each block keeps the source readable.
  parent.children = children.flatMap((block, index) =>
    index > 0 ? [{ type: 'text', value: '\n' }, block] : block,
  );
}

function holdsBlock(node: ElementContent): boolean {
  return node.type === 'element' && (BLOCKS.has(node.tagName) || node.children.some(holdsBlock));
}

function isBreak(node?: ElementContent): boolean {
  return node?.type === 'element' && node.tagName === 'br';
}

function isVisible(node: ElementContent): boolean {
  return node.type === 'text' ? node.value.trim() !== '' : !isBreak(node);
}
