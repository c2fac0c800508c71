import { INSTANT, oneOf, type Resource, TEXT } from '../../platform/api/index.js';
import { isoDate } from '../../platform/i18n/index.js';
import { CUSTOMER_TEXTS } from '../customer-fields.js';
import { CustomerForm } from '../customer.form.js';
import { type Customer, NEWSLETTER_STATES } from '../customer.js';
import { CustomerQuery } from '../list/customer.query.js';

export const CUSTOMER_RESOURCE: Resource = {
  name: 'Customer',
  path: 'customers',
  form: CustomerForm,
  required: [],
  query: CustomerQuery,
  properties: {
    id: TEXT,
    ...Object.fromEntries(CUSTOMER_TEXTS.map((name) => [name, TEXT])),
    tags: { type: 'array', items: TEXT },
    newsletter: oneOf(NEWSLETTER_STATES),
    createdAt: INSTANT,
  },
};

/** A customer as programs get it. */
export function customerJson(customer: Customer): Record<string, string | string[]> {
  const { id, tags, newsletter, createdAt } = customer;
  return {
    id,
    ...Object.fromEntries(CUSTOMER_TEXTS.map((name) => [name, customer[name]])),
    tags,
    newsletter,
    createdAt: isoDate(createdAt),
  };
}
