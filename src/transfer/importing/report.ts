import type { Message, MessageValues } from '../../i18n/index.js';

/** A file that cannot be read. Readers find that out before anything is written. */
export class Unreadable extends Error {
  readonly reason: Message;
  /** Which file of a folder it is. */
  file?: string;
  /** The columns of a table that could be read once someone says what they hold. */
  columns?: Report['columns'];

  constructor(key: string, values?: MessageValues) {
    super(key);
    this.reason = { key, values };
  }
}

/** What became of one row or article or, without a place, what there is to say of the whole file. */
export interface Note extends Message {
  place: string;
  isSkipped: boolean;
}

export interface ImportOptions {
  fileName: string;
  isDryRun?: boolean;
  onlyCustomers?: boolean;
  mediaFolder?: string;
  encoding?: string;
  allAgreed?: boolean;
  /** What each column of a table holds, in place of what its heading suggests. */
  mapping?: string[];
}

export interface Listener {
  note(note: Note): void;
  /** Called between batches, with a share from 0 to 1. */
  progress(share: number): void | Promise<void>;
}

export class Report {
  kind: 'articles' | 'customers' = 'articles';
  format = '';
  readonly counts = { added: 0, updated: 0, skipped: 0, comments: 0, images: 0 };
  columns: { heading: string; example: string; target: string }[] = [];
  /** The first records, as they would be stored. */
  readonly sample: string[][] = [];
  readonly #listener: Listener;
  readonly #said = new Set<string>();

  constructor(listener: Listener) {
    this.#listener = listener;
  }

  skip(place: string, key: string, values?: MessageValues): void {
    this.counts.skipped++;
    this.#listener.note({ place, isSkipped: true, key, values });
  }

  warn(place: string, key: string, values?: MessageValues): void {
    this.#listener.note({ place, isSkipped: false, key, values });
  }

  /** Says something of the whole file, once. */
  mention(key: string, values?: MessageValues): void {
    if (!this.#said.has(key)) this.warn('', key, values);
    this.#said.add(key);
  }

  show(record: string[]): void {
    if (this.sample.length < 5) this.sample.push(record);
  }

  async progress(share: number): Promise<void> {
    await this.#listener.progress(share);
  }
}
