import { Controller, Get, Header } from '@nestjs/common';
import { Cached } from '../../platform/cache/index.js';
import { Allow, Urls } from '../../platform/http/index.js';

const CLOSED_TO_ROBOTS = ['/admin', '/customer', '/search'];

@Controller('robots.txt')
@Allow('anyone')
@Cached()
export class RobotsController {
  constructor(private readonly urls: Urls) {}

  @Get()
  @Header('Content-Type', 'text/plain; charset=utf-8')
  show(): string {
    const rules = CLOSED_TO_ROBOTS.map((path) => `Disallow: ${this.urls.path(path)}\n`).join('');
    return `User-agent: *\n${rules}\nSitemap: ${this.urls.absolute('/sitemap.xml')}\n`;
  }
}
