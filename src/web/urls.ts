import { Injectable } from '@nestjs/common';
import { Config } from '../config/index.js';

/** Code speaks of site paths such as `/customer`. Only here do they meet `BASE_URL`. */
@Injectable()
export class Urls {
  constructor(private readonly config: Config) {}

  /** For links in pages. */
  path(sitePath: string): string {
    return this.config.basePath + sitePath;
  }

  /** For feeds and mail. */
  absolute(sitePath: string): string {
    return this.config.baseUrl + sitePath;
  }

  /** The site path that a return address stands for, or undefined if following it could leave the site. */
  sitePathOf(address: string): string | undefined {
    const origin = 'http://site.invalid';
    if (!address.startsWith('/') || !URL.canParse(address, origin)) return undefined;
    const url = new URL(address, origin);
    const { basePath } = this.config;
    const path = url.pathname.startsWith(`${basePath}/`) ? url.pathname.slice(basePath.length) : url.pathname;
    return url.origin === origin && !path.startsWith('//') ? path + url.search : undefined;
  }
}
