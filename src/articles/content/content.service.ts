import { Injectable } from '@nestjs/common';
import { cleanHtml } from './clean-html.js';
import { serialize } from './tree.js';

@Injectable()
export class ContentService {
  clean(html: string): string {
    return serialize(cleanHtml(html));
  }
}
