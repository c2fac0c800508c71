import { Controller, HttpCode, HttpStatus, Param, Post, Req } from '@nestjs/common';
import type { Request } from 'express';
import { FormValidator } from '../../platform/forms/index.js';
import { Allow } from '../../platform/http/index.js';
import { editionOf } from '../article.js';
import { unfinishedArticle } from './unfinished-article.js';
import { WritingService } from './writing.service.js';

interface Autosaved {
  id: string;
  version: number;
}

/** For the editor's script, which saves a draft while it is written. */
@Controller('admin/drafts')
@Allow('author')
export class AutosaveController {
  constructor(
    private readonly writing: WritingService,
    private readonly validator: FormValidator,
  ) {}

  @Post()
  async begin(@Req() { body, user }: Request): Promise<Autosaved> {
    const form = await unfinishedArticle(this.validator, body as object);
    const { id, version } = await this.writing.post(form, user!, { isAutosave: true });
    return { id, version };
  }

  @Post(':id')
  @HttpCode(HttpStatus.OK)
  async save(@Param('id') id: string, @Req() { body, user }: Request): Promise<Autosaved> {
    const form = await unfinishedArticle(this.validator, body as object, id);
    return { id, ...editionOf(await this.writing.revise(id, form, user!, { isAutosave: true })) };
  }
}
