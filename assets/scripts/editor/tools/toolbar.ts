import type { Editor } from '@tiptap/core';
import { TextSelection } from '@tiptap/pm/state';
import { find } from '../../shared/find.js';
import { frame } from '../page/parts.js';
import { isInCaption } from '../schema/captions.js';
import { runCommand, setAttribute } from './commands.js';
import { nodesAtHand, placeAt, type Placed } from './places.js';

interface Context {
  group: string;
  target?: Placed;
}

const GAP = 8;
const GROUPS: Record<string, string> = {
  image: 'image',
  gallery: 'gallery',
  codeBlock: 'codeBlock',
  callout: 'callout',
  table: 'table',
  formula: 'source',
  inlineFormula: 'source',
  htmlBlock: 'source',
  folding: 'block',
  horizontalRule: 'block',
};
const ACTIVE: Record<string, [string, object?]> = {
  bold: ['bold'],
  italic: ['italic'],
  strike: ['strike'],
  code: ['code'],
  quote: ['blockquote'],
  heading: ['heading', { level: 2 }],
  subheading: ['heading', { level: 3 }],
};
const LOOKS: Record<string, string | null> = {
  narrow: 'narrow',
  usual: null,
  wide: 'wide',
  full: 'full',
  note: null,
  tip: 'tip',
  warning: 'warning',
};

/** One floating toolbar, with the tools for whatever is selected or holds the cursor. */
export function addToolbar(editor: Editor): void {
  const toolbar = find('.toolbar', frame);
  let context: Context | undefined;
  // It would cover the lines above, so it steps aside until the writer points or moves the cursor.
  let isTyping = false;

  function update(isAskedFor = false): void {
    const isInUse = toolbar.contains(document.activeElement);
    context = contextOf(editor) ?? (isAskedFor || isInUse ? { group: 'text' } : undefined);
    toolbar.hidden =
      !context || !(editor.view.hasFocus() || isInUse) || (isTyping && !isInUse && !isPicture(context));
    if (!context || toolbar.hidden) return;
    showTools(editor, toolbar, context);
    // It must not slip away under someone who is typing into it.
    if (!(document.activeElement instanceof HTMLInputElement)) position(editor, toolbar, context);
  }

  function setTyping(isOn: boolean): void {
    if (isTyping === isOn) return;
    isTyping = isOn;
    update();
  }

  editor.on('transaction', () => update());
  addEventListener('resize', () => context && !toolbar.hidden && position(editor, toolbar, context));
  editor.view.dom.addEventListener('beforeinput', () => setTyping(true));
  for (const pointing of ['pointermove', 'pointerdown']) {
    editor.view.dom.addEventListener(pointing, () => setTyping(false));
  }
  // The focus is nowhere for a moment while it moves from the text to the toolbar.
  editor.view.dom.addEventListener(
    'blur',
    (event) => toolbar.contains(event.relatedTarget as Node) && event.stopImmediatePropagation(),
    true,
  );
  toolbar.addEventListener('focusout', () => setTimeout(update));
  toolbar.addEventListener(
    'mousedown',
    (event) => event.target instanceof HTMLInputElement || event.preventDefault(),
  );
  toolbar.addEventListener('click', ({ target }) => {
    const command = (target as Element).closest<HTMLElement>('[data-command]')?.dataset.command;
    if (command) runCommand(editor, command, context?.target);
  });
  toolbar.addEventListener('input', ({ target }) => {
    const { dataset, value } = target as HTMLInputElement;
    setAttribute(
      editor,
      context!.target!,
      dataset.attribute!,
      dataset.attribute === 'language' ? value.replace(/[^\w+#-]/g, '') : value,
    );
  });
  toolbar.addEventListener('keydown', (event) => takeKey(event, toolbar, editor));
  editor.view.dom.addEventListener('keydown', (event) => {
    if (/^(Arrow|Tab|Home|End|F10)/.test(event.key) || event.ctrlKey || event.metaKey) setTyping(false);
    if (event.key !== 'F10' || !event.altKey) return;
    update(true);
    controlsOf(toolbar)[0]?.focus();
  });
}

function contextOf(editor: Editor): Context | undefined {
  const { selection, doc } = editor.state;
  if (selection instanceof TextSelection && !selection.$from.parent.type.spec.code) {
    if (!selection.empty) return { group: 'text' };
    if (editor.isActive('link')) return { group: 'link' };
  }
  for (const target of nodesAtHand(editor.state)) {
    const { type, attrs } = target.node;
    if (GROUPS[type.name]) return { group: GROUPS[type.name]!, target };
    if (type.name !== 'figure') continue;
    if (attrs.kind !== 'image') return { group: attrs.kind === 'video' ? 'player' : 'block', target };
    return {
      group: doc.resolve(target.position).parent.type.name === 'gallery' ? 'galleryPicture' : 'picture',
      target,
    };
  }
  return undefined;
}

function showTools(editor: Editor, toolbar: HTMLElement, { group, target }: Context): void {
  for (const tools of toolbar.querySelectorAll<HTMLElement>('[data-for]')) {
    tools.hidden = tools.dataset.for !== group;
  }
  for (const command of ['heading', 'subheading', 'quote']) {
    find(`[data-command=${command}]`, toolbar).hidden = isInCaption(editor.state);
  }
  find('.linkTarget', toolbar).textContent = String(editor.getAttributes('link').href ?? '');
  for (const [index, control] of controlsOf(toolbar).entries()) {
    const { command = '', attribute } = control.dataset;
    if (ACTIVE[command]) control.ariaPressed = String(editor.isActive(...ACTIVE[command]));
    if (command in LOOKS) control.ariaPressed = String(target?.node.attrs.class === LOOKS[command]);
    if (attribute && control !== document.activeElement) {
      (control as HTMLInputElement).value = String(target?.node.attrs[attribute] ?? '');
    }
    // The buttons are one stop for Tab, inside which the arrow keys move.
    control.tabIndex = index === 0 || control.previousElementSibling instanceof HTMLInputElement ? 0 : -1;
  }
}

function position({ view, state: { selection } }: Editor, toolbar: HTMLElement, context: Context): void {
  const { target } = context;
  const [start, end] = [view.coordsAtPos(selection.from), view.coordsAtPos(selection.to)];
  const block = target && (view.nodeDOM(target.position) as Element).getBoundingClientRect();
  const { top, bottom, left, right } = block ?? {
    top: start.top,
    bottom: end.bottom,
    left: start.left,
    right: end.right,
  };
  const highest = find('.writingBar').getBoundingClientRect().bottom + GAP;
  const above = isPicture(context) ? top + GAP : top - toolbar.offsetHeight - GAP;
  // A phone puts its own menu above a selection.
  const goesBelow = !block && (above < highest || matchMedia('(pointer: coarse)').matches);
  placeAt(
    toolbar,
    (left + right - toolbar.offsetWidth) / 2,
    goesBelow ? bottom + GAP * 3 : Math.max(above, highest),
  );
}

/** There the toolbar lies on the picture, and covers no text. */
function isPicture({ group }: Context): boolean {
  return ['picture', 'galleryPicture', 'gallery', 'player'].includes(group);
}

function takeKey(event: KeyboardEvent, toolbar: HTMLElement, editor: Editor): void {
  const isInField = event.target instanceof HTMLInputElement;
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  const controls = controlsOf(toolbar);
  if (event.isComposing) return;
  if (event.key === 'Escape' || (event.key === 'Enter' && isInField)) {
    editor.view.focus();
  } else if (step && !isInField) {
    controls.at((controls.indexOf(event.target as HTMLElement) + step) % controls.length)!.focus();
  } else {
    return;
  }
  event.preventDefault();
}

function controlsOf(toolbar: HTMLElement): HTMLElement[] {
  return [
    ...toolbar.querySelectorAll<HTMLElement>('[data-for]:not([hidden]) > :is(button, input):not([hidden])'),
  ];
}
