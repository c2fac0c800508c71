interface PlainField {
  /** The key of its name in the catalogues. */
  label: string;
  /** A pattern for the headings that other programs give it, in lower case and letters only. Its own name always counts. */
  headings: string;
  /** Its property in a vCard. */
  vcard: string;
}

/** One line of text each, with no rule of its own. What is declared here is stored, searched, merged, imported and exported. */
export const PLAIN_FIELDS = {
  company: {
    label: 'customer.company',
    headings:
      '(associated)?company(name)?|organi[sz]ation(name)?|firma|firmenname|unternehmen|公司(名称)?|单位|组织',
    vcard: 'ORG',
  },
} satisfies Record<string, PlainField>;

export type PlainName = keyof typeof PLAIN_FIELDS;
export type PlainTexts = Record<PlainName, string>;

export const PLAIN_NAMES = Object.keys(PLAIN_FIELDS) as PlainName[];

/** Exports begin with these, and stored fingerprints are made of them, so this list never changes. */
export const FIRST_TEXTS = [
  'firstName',
  'lastName',
  'gender',
  'emailAddress',
  'phoneNumber',
  'company',
  'notes',
] as const;
export const LATER_TEXTS = PLAIN_NAMES.filter((name) => !FIRST_TEXTS.some((first) => first === name));
export const CUSTOMER_TEXTS = [...FIRST_TEXTS, ...LATER_TEXTS];

export function forPlainFields<Value>(valueOf: (name: PlainName) => Value): Record<PlainName, Value> {
  return Object.fromEntries(PLAIN_NAMES.map((name) => [name, valueOf(name)])) as Record<PlainName, Value>;
}
