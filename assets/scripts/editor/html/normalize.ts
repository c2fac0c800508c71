import { rename, unwrap, wrapLooseText } from './inert.js';

const MEANINGLESS = ':not([id], [lang], [dir], [title], .math, .callout, [data-html])';

/** Spells markup the one way that the editor does, without changing what a reader sees. */
export function normalize(root: Element): void {
  const each = (selector: string, change: (element: Element) => unknown): void =>
    [...root.querySelectorAll(selector)].reverse().forEach((element) => change(element));

  each('a:not([href]), a[href=""]', (anchor) => rename(anchor, 'span').removeAttribute('href'));
  each(`span${MEANINGLESS}`, unwrap);
  each(`div${MEANINGLESS}`, (division) => {
    wrapLooseText(division);
    unwrap(division);
  });
  each(':is(figcaption, summary, dt) > p:only-child', unwrap);
  each('pre br', (lineBreak) => lineBreak.replaceWith('\n'));
  each('li + :is(ul, ol)', (list) => list.previousElementSibling!.append(list));
  each(':is(audio, video):not(figure > *)', (player) => {
    const parent = player.parentElement!;
    if (parent.localName === 'p' && parent.childNodes.length === 1) rename(parent, 'figure');
  });

  // The editor's tables have only rows, so these are noted where saving finds them again.
  each(':is(thead, tfoot) > tr', (row) => row.setAttribute('data-section', row.parentElement!.localName));
  each('caption', (caption) => {
    if (caption.children.length > 0 || caption.hasAttributes()) return;
    caption.parentElement!.setAttribute('data-caption', caption.textContent);
    caption.remove();
  });
}
