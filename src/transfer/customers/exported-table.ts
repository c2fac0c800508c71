import { type Customer, FIRST_TEXTS, LATER_TEXTS } from '../../customers/index.js';
import { isoDate } from '../../platform/i18n/index.js';

export type CustomerBatches = AsyncIterable<Customer[]>;

export const TABLE_COLUMNS = [...FIRST_TEXTS, 'tags', 'newsletter', 'createdAt', ...LATER_TEXTS] as const;

export async function* tableOf(batches: CustomerBatches): AsyncGenerator<string[][]> {
  yield [[...TABLE_COLUMNS]];
  for await (const customers of batches) {
    yield customers.map((customer) => {
      const tags = /[,;，；、"*:]/.test(customer.tags.join(''))
        ? JSON.stringify(customer.tags).slice(1, -1)
        : customer.tags.join(', ');
      const cells = { ...customer, tags, createdAt: isoDate(customer.createdAt) };
      return TABLE_COLUMNS.map((name) => cells[name]);
    });
  }
}
