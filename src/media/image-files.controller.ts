import { Controller, Get, Param, Res } from '@nestjs/common';
import type { Response } from 'express';
import { Allow, found } from '../platform/http/index.js';
import { MediaService } from './media.service.js';

@Controller('media')
@Allow('anyone')
export class ImageFilesController {
  constructor(private readonly media: MediaService) {}

  @Get(':file')
  async show(@Param('file') file: string, @Res() response: Response): Promise<void> {
    const bytes = found(await this.media.fileAt(`/media/${file}`));
    response.removeHeader('Vary');
    // Feed readers and mail programs show the images too.
    response.set({
      'Cache-Control': 'public, max-age=31536000, immutable',
      'Cross-Origin-Resource-Policy': 'cross-origin',
    });
    response.type(file).send(bytes);
  }
}
