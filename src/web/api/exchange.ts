import { createParamDecorator, HttpStatus } from '@nestjs/common';
import type { Request, Response } from 'express';
import type { Page, PageRequest } from '../../database/index.js';
import type { User } from '../access.js';
import { Refusal } from '../errors/refusals.js';
import { hashToken } from '../tokens.js';

const PER_PAGE = { usual: 50, most: 100 };

/** One call of the API: what every resource needs of the request and does to the response. */
export class Exchange {
  constructor(
    private readonly request: Request,
    private readonly response: Response,
  ) {}

  get user(): User {
    return this.request.user!;
  }

  get body(): object {
    const body: unknown = this.request.body;
    if (
      body === undefined &&
      this.request.is('*/*') !== null &&
      this.request.headers['content-length'] !== '0'
    ) {
      throw new Refusal(HttpStatus.UNSUPPORTED_MEDIA_TYPE, { key: 'error.notJson' });
    }
    if (Array.isArray(body)) throw new Refusal(HttpStatus.BAD_REQUEST, { key: 'error.notJson' });
    return body ?? {};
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

  /** Refuses a change that was made from another state than `current`. Call it under the lock of the write. */
  checkMatch(current: object): void {
    // A proxy that compresses makes the tag a weak one.
    const tags = this.request.headers['if-match']?.split(',').map((tag) => tag.trim().replace(/^W\//, ''));
    if (tags && !tags.includes('*') && !tags.includes(tagOf(current)))
      throw new Refusal(HttpStatus.PRECONDITION_FAILED, { key: 'error.conflict' });
  }
}

export const Call = createParamDecorator(
  (_: unknown, context) =>
    new Exchange(context.switchToHttp().getRequest(), context.switchToHttp().getResponse()),
);

function tagOf(json: object): string {
  return `"${hashToken(JSON.stringify(json)).slice(0, 22)}"`;
}
