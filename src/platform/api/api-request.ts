import { HttpStatus, type Type } from '@nestjs/common';
import type { Request, Response } from 'express';
import type { Page, PageRequest } from '../database/index.js';
import type { FormValidator } from '../forms/index.js';
import { hashToken, Refusal, type User } from '../http/index.js';

const PER_PAGE = { usual: 50, most: 100 };

/** The record that a call is meant to change. */
export interface ApiTarget<Stored> {
  /** Whatever holds the lock that its writes take. */
  store: { changing<Result>(work: () => Promise<Result>): Promise<Result> };
  find: () => Promise<Stored>;
  asJson: (record: Stored) => object;
}

/** One call of the API: what every resource needs of the request and does to the response. */
export class ApiRequest {
  constructor(
    private readonly request: Request<{ id?: string }>,
    private readonly response: Response,
    private readonly validator: FormValidator,
  ) {}

  get user(): User {
    return this.request.user!;
  }

  /** The body as a valid form. `unsent` stands in for the fields that it does not have. */
  form<Form extends object>(type: Type<Form>, unsent: object = {}): Promise<Form> {
    return this.validator.accept(type, { ...unsent, ...this.body }, this.request.params.id);
  }

  pageRequest(page: number): PageRequest {
    const asked = Math.floor(Number(this.request.query.perPage));
    return { page, perPage: asked >= 1 ? Math.min(asked, PER_PAGE.most) : PER_PAGE.usual };
  }

  list<Item>({ items, total, page, perPage }: Page<Item>, asJson: (item: Item) => object): object {
    return { items: items.map(asJson), total, page, perPage };
  }

  answer(json: object): object {
    this.response.set('ETag', tagOf(json));
    return json;
  }

  created(json: object, sitePath: string): object {
    this.response.location(sitePath);
    return this.answer(json);
  }

  /** Answers with the record as `change` leaves it. */
  async revise<Stored>(
    target: ApiTarget<Stored>,
    change: (current: Stored) => Promise<Stored>,
  ): Promise<object> {
    return this.answer(target.asJson(await this.ifMatching(target, change)));
  }

  /** Runs `work` under the record's lock, unless `If-Match` names another state of it. */
  ifMatching<Stored, Result>(
    { store, find, asJson }: ApiTarget<Stored>,
    work: (current: Stored) => Promise<Result>,
  ): Promise<Result> {
    // A proxy that compresses makes the tag a weak one.
    const tags = this.request.headers['if-match']?.split(',').map((tag) => tag.trim().replace(/^W\//, ''));
    return store.changing(async () => {
      const current = await find();
      if (tags && !tags.includes('*') && !tags.includes(tagOf(asJson(current)))) {
        throw new Refusal(HttpStatus.PRECONDITION_FAILED, { key: 'error.conflict' });
      }
      return work(current);
    });
  }

  private get body(): object {
    const body: unknown = this.request.body;
    const wasSent = this.request.is('*/*') !== null && this.request.headers['content-length'] !== '0';
    if (body === undefined && wasSent) {
      throw new Refusal(HttpStatus.UNSUPPORTED_MEDIA_TYPE, { key: 'error.notJson' });
    }
    if (Array.isArray(body)) throw new Refusal(HttpStatus.BAD_REQUEST, { key: 'error.notJson' });
    return body ?? {};
  }
}

function tagOf(json: object): string {
  return `"${hashToken(JSON.stringify(json)).slice(0, 22)}"`;
}
