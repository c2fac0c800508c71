import { make } from '../page/parts.js';

type Pick = (value: string, item: HTMLElement) => void;

let count = 0;

export function option(value: string, label: string): HTMLElement {
  const item = make('li', { role: 'option', dir: 'auto' }, label);
  item.dataset.value = value;
  return item;
}

/** Choices under a field or the cursor. The focus stays where it is, and the arrow keys move among them. */
export class Listbox {
  private active = -1;

  constructor(
    readonly list: HTMLElement,
    private readonly owner: HTMLElement,
    private readonly pick: Pick,
  ) {
    Object.assign(list, { id: `listbox${++count}`, role: 'listbox', hidden: true, tabIndex: 0 });
    list.classList.add('listbox');
    list.addEventListener('mousedown', (event) => event.preventDefault());
    list.addEventListener('click', ({ target }) => this.choose((target as Element).closest('li')));
    owner.addEventListener('blur', () => this.hide());
  }

  static below(field: HTMLInputElement, pick: Pick): Listbox {
    const listbox = new Listbox(
      make('ul', { ariaLabel: field.previousElementSibling?.textContent }),
      field,
      pick,
    );
    Object.assign(field, { role: 'combobox', ariaAutoComplete: 'list', ariaExpanded: 'false' });
    field.after(listbox.list);
    field.addEventListener(
      'keydown',
      (event) => !event.isComposing && listbox.takeKey(event) && event.preventDefault(),
    );
    return listbox;
  }

  /** Without an `active` one, Enter leaves what was typed as it is. */
  show(items: HTMLElement[], active = -1): void {
    const isOpen = items.length > 0 && this.owner.contains(document.activeElement);
    if (!isOpen && this.list.hidden) return;
    this.list.replaceChildren(...items);
    this.list.hidden = !isOpen;
    this.owner.setAttribute('aria-controls', this.list.id);
    if (this.owner.role === 'combobox') this.owner.ariaExpanded = String(isOpen);
    this.activate(isOpen ? active : -1);
  }

  hide(): void {
    this.show([]);
  }

  /** Tells whether the key was meant for the list. */
  takeKey({ key }: KeyboardEvent): boolean {
    const { hidden, children } = this.list;
    if (key === 'Tab') this.hide();
    if (hidden) return false;
    if (key === 'ArrowDown') this.activate((this.active + 1) % children.length);
    else if (key === 'ArrowUp') this.activate((this.active > 0 ? this.active : children.length) - 1);
    else if (key === 'Escape') this.hide();
    else if (key === 'Enter' && this.active >= 0) this.choose(children[this.active] as HTMLElement);
    else return false;
    return true;
  }

  private activate(index: number): void {
    this.active = index;
    this.owner.removeAttribute('aria-activedescendant');
    for (const [at, item] of [...this.list.children].entries()) {
      item.id = `${this.list.id}-${at}`;
      item.ariaSelected = String(at === index);
      if (at !== index) continue;
      this.owner.setAttribute('aria-activedescendant', item.id);
      item.scrollIntoView({ block: 'nearest' });
    }
  }

  private choose(item: HTMLElement | null): void {
    if (!item) return;
    this.hide();
    this.pick(item.dataset.value!, item);
  }
}
