import { Global, Module } from '@nestjs/common';
import { ImageStore } from '../platform/http/index.js';
import { ImageFilesController } from './image-files.controller.js';
import { ImageUses } from './image-uses.js';
import { MediaController } from './media.controller.js';
import { MediaRepository } from './media.repository.js';
import { MediaService } from './media.service.js';

@Global()
@Module({
  controllers: [ImageFilesController, MediaController],
  providers: [ImageUses, MediaRepository, MediaService, { provide: ImageStore, useExisting: MediaService }],
  exports: [ImageStore, ImageUses, MediaService],
})
export class MediaModule {}
