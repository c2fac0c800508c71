import { isoDate } from '../../i18n/index.js';
import { INSTANT, type Resource, TEXT } from '../../web/index.js';
import { type Customer, NEWSLETTER_STATES, TEXTS } from '../customer.js';
import { CustomerForm, CustomerQuery } from '../customer.form.js';

export const CUSTOMER_RESOURCE: Resource = {
  name: 'Customer',
  path: 'customers',
  form: CustomerForm,
  required: [],
  query: CustomerQuery,
  properties: {
    id: TEXT,
    ...Object.fromEntries(TEXTS.map((name) => [name, TEXT])),
    tags: { type: 'array', items: TEXT },
    newsletter: { ...TEXT, enum: [...NEWSLETTER_STATES] },
    createdAt: INSTANT,
  },
};

/** A customer as programs get it. */
export function customerJson(customer: Customer): Record<string, string | string[]> {
  const { id, tags, newsletter, createdAt } = customer;
  return {
    id,
    ...Object.fromEntries(TEXTS.map((name) => [name, customer[name]])),
    tags,
    newsletter,
    createdAt: isoDate(createdAt),
  };
}
