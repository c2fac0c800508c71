import { isAddress } from '../../platform/forms/index.js';
import type { ImportContext } from '../importing/source.js';
import { type Target, targetOf } from './headings.js';
import type { Row } from './row.js';

interface Column {
  heading: string;
  example: string;
  target: Target;
}

/** What each column holds: as the user has chosen, or else as its heading and its first values suggest. */
export function columnsOf(
  headings: string[],
  body: Row[],
  lateExamples: string[],
  { options }: ImportContext,
): Column[] {
  const width = Math.max(headings.length, lateExamples.length, ...body.map(({ cells }) => cells.length));
  const values = Array.from({ length: width }, (_, index) =>
    body.map(({ cells }) => cells[index]?.trim() ?? '').filter(Boolean),
  );
  const columns = values.map(([first], index): Column => {
    const heading = headings[index]?.trim() ?? '';
    return {
      heading: heading.slice(0, 100) || `#${index + 1}`,
      example: (first ?? lateExamples[index] ?? '').slice(0, 100),
      target: targetOf(heading),
    };
  });

  const unnamedAddresses = has(columns, 'email') ? undefined : columns[values.findIndex(areMostlyAddresses)];
  if (unnamedAddresses) unnamedAddresses.target = 'email';
  const { mapping, fileName } = options;
  return columns.map((column, index) => ({
    ...column,
    target: mapping ? ((mapping[index] ?? '') as Target) : adjusted(column.target, columns, fileName),
  }));
}

function adjusted(target: Target, columns: Column[], fileName: string): Target {
  // Beehiiv calls a subscriber active. In any other list that word is no consent.
  if (target === 'status' && columns.some(({ heading }) => heading.toLowerCase() === 'unsubscribed_at')) {
    return 'stillSubscribed';
  }
  // Mailchimp says only in the file's name that these people never subscribed.
  if (target === 'optIn' && /non-?subscribed|transactional/i.test(fileName)) return '';
  // Beside a first name, as in German lists, "Name" is the last name.
  return target === 'name' && has(columns, 'firstName') && !has(columns, 'lastName') ? 'lastName' : target;
}

function has(columns: Column[], wanted: Target): boolean {
  return columns.some(({ target }) => target === wanted);
}

function areMostlyAddresses(values: string[]): boolean {
  return values.filter((value) => isAddress(value)).length > values.length / 2;
}
