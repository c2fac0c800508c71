import { Module } from '@nestjs/common';
import { CommentsApiController } from './api/comments-api.controller.js';
import { CommentsController } from './comments.controller.js';
import { CommentsRepository } from './comments.repository.js';
import { CommentsSection } from './comments.section.js';
import { CommentsService } from './comments.service.js';
import { ModerationController } from './moderation/moderation.controller.js';
import { RestrictedWords } from './no-restricted-words.js';

@Module({
  controllers: [CommentsController, ModerationController, CommentsApiController],
  providers: [CommentsRepository, CommentsSection, CommentsService, RestrictedWords],
  exports: [CommentsRepository],
})
export class CommentsModule {}
