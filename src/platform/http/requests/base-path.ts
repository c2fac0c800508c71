import type { Express, Request, RequestHandler, Response } from 'express';
import type { Config } from '../../config/index.js';

const OUTSIDE_THE_SITE = '/outside-the-site';

/** Takes the path of `BASE_URL` off each request and puts it on each redirect, so that no handler deals with it. */
export function belowBasePath(express: Express, { basePath }: Config): RequestHandler {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it is called on the response below
  const { location } = express.response;
  express.response.location = function (this: Response, url: string) {
    return location.call(this, url.startsWith('/') ? basePath + url : url);
  };

  return (request: Request, _response, next) => {
    if (basePath) {
      const rest = request.url.slice(basePath.length);
      const isInside = request.url.startsWith(basePath) && /^($|[/?])/.test(rest);
      request.url = isInside ? rest.replace(/^\/?/, '/') : OUTSIDE_THE_SITE;
    }
    next();
  };
}
