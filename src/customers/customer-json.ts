import { isoDate } from '../i18n/index.js';
import type { Customer } from './customer.js';

/** A customer as programs get it. */
export function customerJson({
  id,
  firstName,
  lastName,
  gender,
  emailAddress,
  phoneNumber,
  company,
  notes,
  tags,
  newsletter,
  createdAt,
}: Customer): Record<string, string | string[]> {
  return {
    id,
    firstName,
    lastName,
    gender,
    emailAddress,
    phoneNumber,
    company,
    notes,
    tags,
    newsletter,
    createdAt: isoDate(createdAt),
  };
}
