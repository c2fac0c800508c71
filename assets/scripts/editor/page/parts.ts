import { find } from '../../shared/find.js';

export const form = find<HTMLFormElement>('.articleForm');

/** What only the script has use for. The view brings it along, in the writer's language. */
export const parts = find<HTMLTemplateElement>('#editorTemplate').content;

export const frame = find('.editor', parts);

export const words = frame.dataset as Record<
  | 'label'
  | 'empty'
  | 'caption'
  | 'summary'
  | 'note'
  | 'uploading'
  | 'uploadFailed'
  | 'localImage'
  | 'notEmbed',
  string
>;

export function field(name: string): HTMLInputElement {
  return form.elements.namedItem(name) as HTMLInputElement;
}

/** Sets a field as if it were typed. */
export function fill(control: HTMLInputElement | HTMLTextAreaElement, value: string): void {
  control.value = value;
  control.dispatchEvent(new Event('input', { bubbles: true }));
}

export function make<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  properties: Partial<HTMLElementTagNameMap[Name]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const element = Object.assign(document.createElement(name), properties);
  element.append(...children);
  return element;
}
