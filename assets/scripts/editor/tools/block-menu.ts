import type { Editor } from '@tiptap/core';
import type { Transaction } from '@tiptap/pm/state';
import { find } from '../../shared/find.js';
import { frame, parts } from '../page/parts.js';
import { runCommand } from './commands.js';
import { Listbox } from './listbox.js';
import { placeAt } from './places.js';

// With Chinese input the same key gives 、, which in the middle of a line is a comma.
const ASKING = /(?:(?<=^|\s)[/／]|^、)([^\s/]{0,20})$/;

/** The menu behind `/`, and the button beside an empty line that types it. */
export function addBlockMenu(editor: Editor): void {
  const list = find('.blockMenu', parts);
  const items = [...list.children] as HTMLElement[];
  const button = find('.addBlock', frame);
  const { view } = editor;
  const menu = new Listbox(list, view.dom, (command) => {
    const { from } = view.state.selection;
    editor.commands.deleteRange({ from: from - (typedBeforeCursor(editor)?.[0].length ?? 0), to: from });
    runCommand(editor, command);
  });
  frame.append(list);

  function showMenu(transaction: Transaction): void {
    const isTyped = transaction.docChanged && !transaction.getMeta('paste');
    const typed = typedBeforeCursor(editor);
    if (!typed) return menu.hide();
    if (!isTyped) return;
    const wanted = typed[1]!.toLowerCase();
    const namesOf = (item: HTMLElement): string[] => [
      find('span', item).textContent.toLowerCase(),
      item.dataset.value!.toLowerCase(),
    ];
    const starts = (item: HTMLElement): number =>
      Number(namesOf(item).some((name) => name.startsWith(wanted)));
    const { left, bottom } = view.coordsAtPos(view.state.selection.from - typed[0].length);
    placeAt(list, left, bottom);
    menu.show(
      items
        .filter((item) => namesOf(item).some((name) => name.includes(wanted)))
        .sort((one, other) => starts(other) - starts(one)),
      0,
    );
    placeAt(list, left, bottom);
    if (!list.hidden) list.scrollIntoView({ block: 'nearest' });
  }

  function showButton(): void {
    const { $from, from } = view.state.selection;
    button.hidden =
      !view.hasFocus() ||
      $from.depth !== 1 ||
      $from.parent.type.name !== 'paragraph' ||
      $from.parent.childCount > 0;
    if (!button.hidden) {
      button.style.top = `${view.coordsAtPos(from).top - frame.getBoundingClientRect().top - 5}px`;
    }
  }

  editor.on('transaction', ({ transaction }) => {
    showMenu(transaction);
    showButton();
  });
  button.addEventListener('mousedown', (event) => event.preventDefault());
  button.addEventListener('click', () => editor.chain().focus().insertContent('/').run());
  // Before the editor sees the key.
  frame.addEventListener(
    'keydown',
    (event) => !event.isComposing && menu.takeKey(event) && event.preventDefault(),
    true,
  );
}

function typedBeforeCursor({ state: { selection } }: Editor): RegExpExecArray | null {
  const { parent, parentOffset } = selection.$from;
  return selection.empty && parent.type.name === 'paragraph'
    ? ASKING.exec(parent.textBetween(0, parentOffset, '', ' ').slice(-40))
    : null;
}
