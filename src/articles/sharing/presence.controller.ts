import { Controller, HttpCode, HttpStatus, Param, Post } from '@nestjs/common';
import { Allow, CurrentLanguage, SignedIn, type User } from '../../platform/http/index.js';
import { type Language, translate } from '../../platform/i18n/index.js';
import { WritingService } from '../writing/writing.service.js';
import { PresenceRepository } from './presence.repository.js';

/** For the editor's script, while an article is open. */
@Controller('articles/:id/presence')
@Allow('author')
export class PresenceController {
  constructor(
    private readonly writing: WritingService,
    private readonly presence: PresenceRepository,
  ) {}

  @Post()
  @HttpCode(HttpStatus.OK)
  async stay(
    @Param('id') id: string,
    @SignedIn() user: User,
    @CurrentLanguage() language: Language,
  ): Promise<{ notice: string }> {
    await this.writing.editable(id, user);
    await this.presence.arrive(id, user);
    const names = await this.presence.colleaguesIn(id, user);
    return {
      notice:
        names.length > 0
          ? translate(language, 'editor.alsoOpen', { names: names.join(', '), count: names.length })
          : '',
    };
  }

  @Post('delete')
  @HttpCode(HttpStatus.NO_CONTENT)
  leave(@Param('id') id: string, @SignedIn() user: User): Promise<void> {
    return this.presence.leave(id, user);
  }
}
