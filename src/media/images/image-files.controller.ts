import { Controller, Get, Param, Res } from '@nestjs/common';
import type { Response } from 'express';
import { Allow, allowKeepingAnywhere, found } from '../../platform/http/index.js';
import { MediaRepository } from '../media.repository.js';

@Controller('media')
@Allow('anyone')
export class ImageFilesController {
  constructor(private readonly media: MediaRepository) {}

  @Get(':file')
  async show(@Param('file') file: string, @Res() response: Response): Promise<void> {
    const bytes = found(await this.media.readFile(`/media/${file}`));
    allowKeepingAnywhere(response);
    response.type(file).send(bytes);
  }
}
