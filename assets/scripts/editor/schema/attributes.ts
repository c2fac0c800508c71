import { type Attribute, type Attributes, Extension } from '@tiptap/core';

/** Attributes that are read and written as they are. Tiptap's own reading would turn "007" into a number. */
export function kept(...names: string[]): Attributes {
  const attribute = (name: string): Attribute => ({
    default: null,
    keepOnSplit: name !== 'id',
    parseHTML: (element) => element.getAttribute(name),
  });
  return Object.fromEntries(names.map((name) => [name, attribute(name)]));
}

/** Attributes that a node's own rules read and write. */
export function own(defaults: Record<string, string | null>): Attributes {
  return Object.fromEntries(
    Object.entries(defaults).map(([name, value]) => [
      name,
      { default: value, rendered: false, parseHTML: () => null },
    ]),
  );
}

/** One of several classes, beside the one that the node always has. */
export function look(...choices: string[]): Attributes {
  return {
    class: {
      default: null,
      parseHTML: (element) => choices.find((name) => element.classList.contains(name)),
    },
  };
}

/** What the server allows on any element, and the rarer attributes of lists and tables. */
export function commonAttributes(types: string[]): Extension {
  return Extension.create({
    name: 'commonAttributes',
    addGlobalAttributes: () => [
      { types, attributes: kept('id', 'title', 'lang', 'dir') },
      { types: ['orderedList'], attributes: kept('reversed') },
      { types: ['tableHeader'], attributes: kept('scope') },
      { types: ['tableRow'], attributes: kept('data-section') },
      { types: ['table'], attributes: kept('data-caption') },
    ],
  });
}
