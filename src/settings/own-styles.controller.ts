import { Controller, Get, Res } from '@nestjs/common';
import type { Response } from 'express';
import { Allow } from '../platform/http/index.js';
import { ownStyles } from './own-styles.js';
import { SettingsService } from './settings.service.js';

@Controller('theme.css')
@Allow('anyone')
export class OwnStylesController {
  constructor(private readonly settings: SettingsService) {}

  @Get()
  async show(@Res({ passthrough: true }) response: Response): Promise<string> {
    const settings = await this.settings.get();
    if (response.req.query.v === settings.stylesVersion) {
      response.set('Cache-Control', 'max-age=31536000, immutable');
    }
    response.type('css');
    return ownStyles(settings);
  }
}
