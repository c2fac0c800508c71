import { Listbox, option } from '../tools/listbox.js';
import { fill } from './parts.js';
import { searchAsTyped } from './server.js';

const SEPARATOR = /[,，、]/;

export function completeTags(field: HTMLInputElement): void {
  const finished = (): string[] =>
    field.value
      .split(SEPARATOR)
      .slice(0, -1)
      .map((tag) => tag.trim());
  const list = Listbox.below(field, (tag) => fill(field, `${[...finished(), tag].join(', ')}, `));
  const search = searchAsTyped<string[]>((tags) =>
    list.show(tags.filter((tag) => !finished().includes(tag)).map((tag) => option(tag, tag))),
  );

  field.addEventListener('input', () => {
    const begun = field.value.split(SEPARATOR).at(-1)!.trim();
    search(begun && `/admin/suggestions/tags?q=${encodeURIComponent(begun)}`);
    if (!begun) list.hide();
  });
}
