import { applyDecorators } from '@nestjs/common';
import { Expose, Transform } from 'class-transformer';
import { isEmail } from 'class-validator';
import { IANAZone } from 'luxon';
import type { Problem } from './form-errors.js';
import { RawRule, Rule } from './rule.js';

interface FieldOptions<Form> {
  /** The key of the message for a blank field. Without it the field is optional, and undefined when not sent. */
  missing?: string;
  /** When a field with `missing` may be blank after all. */
  unless?: (form: Form) => boolean;
  /** In characters. */
  max?: number;
}

const BLANK = /^[\s\p{Default_Ignorable_Code_Point}]*$/u;

/** One line of text, trimmed. */
export function Text<Form>(options: FieldOptions<Form> = {}): PropertyDecorator {
  // eslint-disable-next-line no-control-regex -- pasted control characters are what it removes
  const tidy = (text: string): string => text.replace(/[\x01-\x1f\x7f\x85\u2028\u2029]+/g, ' ').trim();
  return Field({ max: 300, ...options }, (text) => blankToEmpty(tidy(text)));
}

/** Text of several lines. */
export function Lines<Form>(options: FieldOptions<Form> = {}): PropertyDecorator {
  return Field(options, (text) => blankToEmpty(text.replace(/\r\n?/g, '\n').trim()));
}

/** Text taken exactly as typed. */
export function Password(options: { missing: string; min?: number }): PropertyDecorator {
  const { min = 0 } = options;
  return applyDecorators(
    Field({ max: 1000, ...options }, (text) => text),
    Rule('min', (text) => (lengthOf(text) < min ? { key: 'form.tooShort', values: { min } } : undefined)),
  );
}

export function Choice(choices: readonly string[], options: { missing?: string } = {}): PropertyDecorator {
  const problem = { key: 'form.notAChoice', values: { choices: choices.join(', ') } };
  return applyDecorators(
    Field(options, (text) => text.trim().toLowerCase()),
    Rule('choice', (text) => (choices.includes(text) ? undefined : problem)),
  );
}

export function EmailAddress(options: { missing?: string; local?: boolean } = {}): PropertyDecorator {
  const isAddress = (text: string): boolean =>
    !/[\s"]/.test(text) && isEmail(text, { ignore_max_length: true, require_tld: !options.local });
  return applyDecorators(
    Text(options),
    Rule('email', (text) =>
      lengthOf(text) > 300 || isAddress(text) ? undefined : { key: 'form.notAnAddress' },
    ),
  );
}

export function TimeZone(): PropertyDecorator {
  return applyDecorators(
    Text(),
    Rule('timeZone', (text) => (IANAZone.isValidZone(text) ? undefined : { key: 'form.notATimeZone' })),
  );
}

/** The address of an image: one of the site's own, or one on the web. */
export function ImageAddress(options: { missing?: string } = {}): PropertyDecorator {
  return applyDecorators(
    Text({ ...options, max: 2000 }),
    Rule('image', (text) =>
      /^(https?:\/\/|\/)/i.test(text) ? undefined : { key: 'form.notAnImageAddress' },
    ),
  );
}

/** The version of the record that the form was filled from. */
export function Version(): PropertyDecorator {
  return applyDecorators(
    Expose(),
    Transform(({ value }: { value: unknown }) =>
      value === undefined || value === '' ? undefined : Number(value),
    ),
  );
}

function Field<Form>(options: FieldOptions<Form>, tidy: (text: string) => string): PropertyDecorator {
  return applyDecorators(
    Expose(),
    Transform(({ value }: { value: unknown }) =>
      typeof value === 'string' ? tidy(value.toWellFormed()) : value,
    ),
    RawRule<Form>('text', (value, { form }) => problemWithText(value, options, form)),
  );
}

function problemWithText<Form>(
  value: unknown,
  { missing, unless, max }: FieldOptions<Form>,
  form: Form,
): Problem | undefined {
  if (value === undefined || value === '') return missing && !unless?.(form) ? { key: missing } : undefined;
  if (typeof value !== 'string') return { key: 'form.notOneText' };
  if (value.includes('\0')) return { key: 'form.nulCharacter' };
  if (max && value.length > max && lengthOf(value) > max)
    return { key: 'form.tooLong', values: { max, length: lengthOf(value) } };
  return undefined;
}

function blankToEmpty(text: string): string {
  return BLANK.test(text) ? '' : text;
}

/** An emoji is one character, though JavaScript counts two. */
function lengthOf(text: string): number {
  return text.replace(/[\udc00-\udfff]/g, '').length;
}
