import { applyDecorators } from '@nestjs/common';
import { Expose, Transform } from 'class-transformer';
import { Conflict, type Visit } from '../http/index.js';

/** The version of the record that the form was filled from. */
export function Version(): PropertyDecorator {
  return applyDecorators(
    Expose(),
    Transform(({ value }: { value: unknown }) =>
      value === undefined || value === '' ? undefined : Number(value),
    ),
  );
}

/** Refuses a form that was filled from an earlier version. One that names no version passes. */
export function checkVersion(form: { version?: number }, record: { version: number }): void {
  if (form.version !== undefined && form.version !== record.version) throw new Conflict();
}

/** Whenever a stale form comes back it shows both versions, so it can carry the current one from then on. */
export function isStale({ typed }: Visit, record: { version: number }): boolean {
  return Boolean(typed?.version) && typed!.version !== String(record.version);
}
