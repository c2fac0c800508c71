import { find } from '../../shared/find.js';
import { make, parts } from '../page/parts.js';
import { searchAsTyped } from '../page/server.js';
import type { Media } from './uploads.js';

const dialog = find<HTMLDialogElement>('#libraryDialog', parts);

export function chooseFromLibrary(kind = ''): Promise<Media | undefined> {
  const [query, tiles, more] = [
    find<HTMLInputElement>('input', dialog),
    find('.libraryItems', dialog),
    find('[data-more]', dialog),
  ];
  let chosen: Media | undefined;
  let lastPage = 1;

  const search = searchAsTyped<{ items: Media[]; page: number; hasMore: boolean }>(
    ({ items, page, hasMore }) => {
      if (page === 1) tiles.replaceChildren();
      for (const item of items) {
        const tile = make('button', { type: 'button' }, previewOf(item), item.name);
        tile.addEventListener('click', () => {
          chosen = item;
          dialog.close();
        });
        tiles.append(tile);
      }
      lastPage = page;
      more.hidden = !hasMore;
      find('.nothing', dialog).hidden = tiles.children.length > 0;
    },
  );
  const load = (page: number): void =>
    search(`/admin/media/inline?${new URLSearchParams({ q: query.value, kind, page: String(page) })}`);

  query.value = '';
  query.oninput = () => load(1);
  more.onclick = () => load(lastPage + 1);
  tiles.replaceChildren();
  load(1);
  dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener('close', () => resolve(chosen), { once: true }));
}

function previewOf({ thumbnail, kind }: Media): Element {
  if (thumbnail) return make('img', { src: thumbnail, alt: '', loading: 'lazy' });
  const icon = find('.icon').cloneNode(true) as Element;
  find('use', icon).setAttribute('href', `#icon-${kind}`);
  return icon;
}
