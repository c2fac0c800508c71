import type { IncomingMessage, ServerResponse } from 'node:http';
import type { CachedPage } from './cached-page.js';

/** Lets `take` see the finished answer before it leaves, and sends the page that it makes of it. */
export function captureAnswer(
  request: IncomingMessage,
  response: ServerResponse,
  take: (body?: Buffer) => CachedPage | undefined,
): void {
  // Express would answer a matching tag without a body.
  const { 'if-none-match': knownTag } = request.headers;
  delete request.headers['if-none-match'];
  const end = response.end.bind(response);
  response.end = ((body?: Buffer | string) => {
    response.end = end;
    const page = take(typeof body === 'string' ? Buffer.from(body) : body);
    if (!page) return end(body);
    request.headers['if-none-match'] = knownTag;
    response.removeHeader('content-length');
    page.send(request, response);
    return response;
  }) as ServerResponse['end'];
}
