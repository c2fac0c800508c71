import { STATUS_CODES } from 'node:http';
import { type Language, say } from '../../i18n/index.js';
import { FormErrors } from './form-errors.js';
import type { Refusal } from './refusals.js';

/** A refusal as RFC 9457 has it. */
export function problemDetailsOf(refusal: Refusal, language: Language, requestId: string): object {
  const { status, reason } = refusal;
  const errors =
    refusal instanceof FormErrors
      ? refusal.errors.map((error) => ({
          field: error.field ?? '',
          key: error.key,
          message: say(language, error),
        }))
      : undefined;
  return {
    type: 'about:blank',
    title: STATUS_CODES[status],
    status,
    detail: say(language, reason),
    requestId,
    errors,
  };
}
