import { randomBytes } from 'node:crypto';
import { Page } from './page.js';

/** A browser without JavaScript: it keeps cookies, and follows a redirect only when asked. */
export class Visitor {
  cookies = new Map();

  constructor(url, headers = {}) {
    this.url = url;
    // Test sites trust this header, so that each visitor has rate limits of their own.
    this.headers = { 'x-forwarded-for': `10.${randomBytes(3).join('.')}`, ...headers };
  }

  get(path, headers) {
    return this.request('GET', path, undefined, headers);
  }

  submit(path, fields = {}, headers) {
    return this.request('POST', path, new URLSearchParams(fields), headers);
  }

  call(method, path, json, headers) {
    return this.request(method, path, JSON.stringify(json), {
      'content-type': 'application/json',
      ...headers,
    });
  }

  /** Sends a multipart form. A file is a `File`. */
  upload(path, fields, headers) {
    const form = new FormData();
    for (const [name, value] of Object.entries(fields)) form.append(name, value);
    return this.request('POST', path, form, headers);
  }

  async follow(answer) {
    const { status, location, text } = await answer;
    if (!location) throw new Error(`Expected a redirect, and got ${status}: ${text}`);
    const page = await this.get(new URL(location, this.url).href);
    return page.location ? this.follow(page) : page;
  }

  async request(method, path, body, headers) {
    const cookie = [...this.cookies].map((pair) => pair.join('=')).join('; ');
    const response = await fetch(path.startsWith('http') ? path : this.url + path, {
      method,
      body,
      redirect: 'manual',
      headers: { ...this.headers, ...(cookie && { cookie }), ...headers },
    });
    for (const line of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line);
      if (value) this.cookies.set(name, value);
      else this.cookies.delete(name);
    }
    return new Page(response, Buffer.from(await response.arrayBuffer()));
  }
}
