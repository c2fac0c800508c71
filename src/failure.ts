import { OperatorError } from './config/index.js';
import { isUnavailable } from './database/index.js';
import { translate } from './i18n/index.js';
import { Unreadable } from './transfer/index.js';
import { FormErrors } from './web/index.js';

/** Prints what someone can put right as one line, and anything else with its stack. */
export function reportFailure(error: unknown): void {
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  // Whoever reads the output, such as `head`, has had enough.
  if (code === 'EPIPE') return;
  process.exitCode = 1;
  if (error instanceof Unreadable)
    console.error(
      `${error.file ? `${error.file}: ` : ''}${translate('en', error.reason.key, error.reason.values)} Nothing was changed.`,
    );
  else if (error instanceof FormErrors)
    console.error(error.errors.map(({ key, values }) => `${translate('en', key, values)}.`).join(' '));
  else if (isUnavailable(error))
    console.error(
      `The database is busy, full or out of reach (${message || code}). Run the command again to finish.`,
    );
  else console.error(error instanceof OperatorError || syscall ? message : error);
}
