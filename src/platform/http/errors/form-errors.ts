import { HttpStatus } from '@nestjs/common';
import type { Message } from '../../i18n/index.js';
import { Refusal } from './refusals.js';

export interface Problem extends Message {
  /** Where to look for more: a site path, and the key of the link's text. */
  link?: { path: string; key: string };
}

export interface FormError extends Problem {
  /** Absent when the error concerns the whole form. */
  field?: string;
}

export class FormErrors extends Refusal {
  readonly errors: FormError[];

  constructor(...errors: FormError[]) {
    super(HttpStatus.UNPROCESSABLE_ENTITY, { key: 'form.problem' });
    this.errors = errors;
  }
}
