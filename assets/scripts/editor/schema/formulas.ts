import { Node } from '@tiptap/core';
import { form, make } from '../page/parts.js';
import { own } from './attributes.js';

type Typesetter = typeof import('../../formulas.js');

export const FORMULAS = [formulaNode('formula', 'div'), formulaNode('inlineFormula', 'span')];

/** TeX that cannot be read is shown as typed or, with `explains`, as what is wrong with it. */
export async function typeset(
  place: HTMLElement,
  tex: string,
  { isBlock = false, explains = false },
): Promise<void> {
  const { mathMlOf } = (await import(form.dataset.formulas!)) as Typesetter;
  const result = mathMlOf(tex, isBlock);
  if ('mathMl' in result) place.innerHTML = result.mathMl;
  else place.replaceChildren(make('code', { className: 'problem' }, explains ? result.problem : tex));
}

function formulaNode(name: string, tag: 'div' | 'span'): Node {
  const isBlock = tag === 'div';
  return Node.create({
    name,
    group: isBlock ? 'block' : 'inline',
    inline: !isBlock,
    atom: true,
    addAttributes: () => own({ source: '' }),
    parseHTML: () => [
      { tag: `${tag}.math`, priority: 65, getAttrs: ({ textContent }) => ({ source: textContent }) },
    ],
    renderHTML: ({ node }) => [tag, { class: 'math' }, String(node.attrs.source)],
    renderText: ({ node }) => `$$${node.attrs.source}$$`,
    addNodeView:
      () =>
      ({ node }) => {
        const dom = make(tag, { className: 'math' }, String(node.attrs.source));
        void typeset(dom, String(node.attrs.source), { isBlock });
        return { dom, ignoreMutation: () => true };
      },
  });
}
