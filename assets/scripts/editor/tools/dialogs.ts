import { embedOf } from '../../../../src/articles/content/formats/embeds.js';
import { find } from '../../shared/find.js';
import { parts, words } from '../page/parts.js';
import { searchAsTyped } from '../page/server.js';
import { typeset } from '../schema/formulas.js';
import { Listbox, option } from './listbox.js';

type Values = Record<string, string>;
export type LinkValues = Record<'href' | 'text', string>;

const dialogNamed = (name: string): HTMLDialogElement => find(`#${name}Dialog`, parts);
const [link, embed, formula, html] = ['link', 'embed', 'formula', 'html'].map(dialogNamed);
const ADDRESS = /^([a-z][a-z+]*:|[/#.]|[\w-]+(\.[\w-]+)+([/?#:]|$)|\S+@\S+$)/i;

for (const button of parts.querySelectorAll('dialog [data-close]')) {
  button.addEventListener('click', () => button.closest('dialog')!.close());
}

/** Gives the fields as they were confirmed, or undefined. */
export function askIn<Given extends Values>(
  dialog: HTMLDialogElement,
  values: Given,
): Promise<Given | undefined> {
  const control = (name: string): HTMLInputElement => find(`[name=${name}]`, dialog);
  for (const [name, value] of Object.entries(values)) {
    control(name).value = value;
    control(name).dispatchEvent(new Event('input'));
  }
  dialog.returnValue = '';
  dialog.showModal();
  return new Promise((resolve) => {
    const answers = (): Given =>
      Object.fromEntries(Object.keys(values).map((name) => [name, control(name).value.trim()])) as Given;
    dialog.addEventListener('close', () => resolve(dialog.returnValue ? answers() : undefined), {
      once: true,
    });
  });
}

export async function askForLink(values: LinkValues): Promise<LinkValues | undefined> {
  const answer = await askIn(link!, values);
  if (!answer || /^[a-z][a-z+]*:(?!\d)|^[/#.]|^$/i.test(answer.href)) return answer;
  return { ...answer, href: (/^[^/]+@/.test(answer.href) ? 'mailto:' : 'https://') + answer.href };
}

export const askForEmbed = (): Promise<LinkValues | undefined> => askIn(embed!, { href: '', text: '' });

export async function askForSource(kind: 'formula' | 'html', source: string): Promise<string | undefined> {
  return (await askIn(kind === 'html' ? html! : formula!, { source }))?.source;
}

function offerArticles(address: HTMLInputElement, text: HTMLInputElement): void {
  const list = Listbox.below(address, (path, item) => {
    address.value = path;
    text.value ||= item.textContent;
  });
  const search = searchAsTyped<{ title: string; path: string }[]>((links) =>
    list.show(
      links.map(({ title, path }) => option(path, title)),
      0,
    ),
  );
  address.addEventListener('input', () => {
    const isSearch = address.value.trim() !== '' && !ADDRESS.test(address.value.trim());
    search(isSearch ? `/admin/suggestions/articles?q=${encodeURIComponent(address.value)}` : undefined);
    if (!isSearch) list.hide();
  });
}

offerArticles(find('#linkAddress', link), find('#linkText', link));

const video = find<HTMLInputElement>('#embedAddress', embed);
video.addEventListener('input', () =>
  video.setCustomValidity(embedOf(video.value.trim()) ? '' : words.notEmbed),
);

const tex = find<HTMLTextAreaElement>('textarea', formula);
tex.addEventListener(
  'input',
  () => void typeset(find('output', formula), tex.value, { isBlock: true, explains: true }),
);
tex.addEventListener('keydown', (event) => {
  if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return;
  event.preventDefault();
  formula!.close('done');
});
