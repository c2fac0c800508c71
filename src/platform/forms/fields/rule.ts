import type { Type } from '@nestjs/common';
import type { ValidationArguments } from 'class-validator';
import { ValidateBy } from '../../config/index.js';
import type { Problem } from '../../http/index.js';

/** What a rule may consult besides its own value. */
export interface FormScope<Form = Record<string, unknown>> {
  form: Form;
  /** The record that the form changes, if it changes one. */
  recordId?: string;
  provider: <Provider>(token: Type<Provider>) => Provider;
}

/** One form under validation: its scope, and what its rules have found, by `field.rule`. */
export interface Validation {
  scope: FormScope<object>;
  problems: Map<string, Problem>;
}

// class-validator's own container is global, and its messages are strings. This gives each form its own
// application's providers, and lets a rule answer with a key and values.
export const validations = new WeakMap<object, Validation>();

type Check<Value, Form> = (
  value: Value,
  scope: FormScope<Form>,
) => Problem | undefined | Promise<Problem | undefined>;

/** Makes a validator that sees whatever was sent. The field decorators are built on it. */
export function RawRule<Form>(name: string, check: Check<unknown, Form>): PropertyDecorator {
  async function validate(value: unknown, { object, property }: ValidationArguments): Promise<boolean> {
    const { scope, problems } = validations.get(object)!;
    const problem = await check(value, scope as FormScope<Form>);
    if (problem) problems.set(`${property}.${name}`, problem);
    return !problem;
  }
  return ValidateBy({ name, async: true, validator: { validate } });
}

/** Makes a validator for text that was filled in. Whether it must be is for the field's decorator to say. */
export function Rule<Form = Record<string, unknown>>(
  name: string,
  check: Check<string, Form>,
): PropertyDecorator {
  return RawRule<Form>(name, (value, scope) =>
    typeof value === 'string' && value && !value.includes('\0') ? check(value, scope) : undefined,
  );
}
