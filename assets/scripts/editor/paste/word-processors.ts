import { rename } from '../html/inert.js';
import type { Styles } from './styles.js';

const PARAGRAPH_STYLES = { MsoTitle: 'h2', MsoQuote: 'blockquote', MsoIntenseQuote: 'blockquote' };

/** Turns what Word, LibreOffice and Google Docs only draw into what it means. */
export function readWordProcessors(body: HTMLElement, styles: Styles): void {
  buildLists(body, styles);
  buildFootnotes(body);
  for (const [name, tag] of Object.entries(PARAGRAPH_STYLES)) {
    for (const paragraph of body.querySelectorAll(`p.${name}`)) rename(paragraph, tag);
  }
  for (const link of body.querySelectorAll<HTMLAnchorElement>('a[href^="https://www.google.com/url?"]')) {
    link.href = new URL(link.href).searchParams.get('q') ?? link.href;
  }
}

/** Word writes a list as paragraphs, each with its level in a style and its bullet or number as text. */
function buildLists(body: HTMLElement, styles: Styles): void {
  let open: { list: Element; level: number; name: string }[] = [];
  for (const paragraph of body.querySelectorAll('p')) {
    const [, name, depth] = /^(l\d+) level(\d+)/.exec(styles.of(paragraph, 'mso-list')) ?? [];
    if (!name) continue;
    const level = Number(depth);
    const marker = [...paragraph.querySelectorAll('span')].find(
      (span) => styles.of(span, 'mso-list') === 'ignore',
    );
    const [, number] =
      /^[(（]?([\d.]+|[a-z]+|[一二三四五六七八九十]+)[.)）、]|^\d[\d.]*$/i.exec(
        marker?.textContent.trim() ?? '',
      ) ?? [];
    const tag = number || /^\d/.test(marker?.textContent.trim() ?? '') ? 'ol' : 'ul';
    marker?.remove();

    if (paragraph.previousElementSibling !== open[0]?.list) open = [];
    open = open.filter(
      (each) =>
        each.level < level || (each.level === level && each.name === name && each.list.localName === tag),
    );
    if (open.at(-1)?.level !== level) {
      const list = body.ownerDocument.createElement(tag);
      if (Number(number) > 1) list.setAttribute('start', number!);
      if (open.length > 0) open.at(-1)!.list.lastElementChild!.append(list);
      else paragraph.before(list);
      open.push({ list, level, name });
    }
    open.at(-1)!.list.append(rename(paragraph, 'li'));
  }
}

function buildFootnotes(body: HTMLElement): void {
  const list = Object.assign(body.ownerDocument.createElement('ol'), { className: 'footnotes' });
  for (const mark of body.querySelectorAll(
    'a:is([name^=_ftnref], [name^=_ednref], .sdfootnoteanc, .sdendnoteanc)',
  )) {
    const name = mark.getAttribute('href')?.split('#')[1] ?? '';
    const back = body.querySelector(`a[name="${CSS.escape(name)}"]`);
    const note = back?.closest('div[id]');
    if (!note) continue;
    back!.remove();
    const number = list.children.length + 1;
    list.append(Object.assign(rename(note, 'li'), { id: `fn-${number}` }));
    mark.outerHTML = `<sup class="footnoteMark"><a href="#fn-${number}" id="fnref-${number}">${number}</a></sup>`;
  }
  if (list.children.length > 0) body.append(list);
}
