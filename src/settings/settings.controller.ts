import { Body, Controller, Get, Post, Render, Res } from '@nestjs/common';
import type { Response } from 'express';
import { Allow, FormView, ImageUpload, SuccessView } from '../web/index.js';
import { ownStyles } from './own-styles.js';
import { SettingsForm } from './settings.form.js';
import { SettingsService } from './settings.service.js';

@Controller()
export class SettingsController {
  constructor(private readonly settings: SettingsService) {}

  @Get('admin/settings')
  @Allow('admin')
  @Render('settings/edit')
  async form(): Promise<object> {
    return { values: await this.settings.get() };
  }

  @Post('admin/settings')
  @Allow('admin')
  @FormView<SettingsController>('settings/edit', { locals: (page) => page.form() })
  @SuccessView('/admin/settings', 'notice.settingsSaved')
  @ImageUpload('logo')
  save(@Body() form: SettingsForm): Promise<void> {
    const { timeZone, theme, accent, commentRule } = form;
    // These have no empty value, so an empty field changes nothing.
    const chosen = {
      timeZone: timeZone || undefined,
      theme: theme || undefined,
      accent: accent || undefined,
      commentRule: commentRule || undefined,
    };
    const mailsPerMinute = form.mailsPerMinute === undefined ? undefined : Number(form.mailsPerMinute);
    return this.settings.change({ ...form, ...chosen, mailsPerMinute });
  }

  @Get('theme.css')
  @Allow('anyone')
  async styles(@Res({ passthrough: true }) response: Response): Promise<string> {
    const settings = await this.settings.get();
    if (response.req.query.v === settings.stylesVersion)
      response.set('Cache-Control', 'max-age=31536000, immutable');
    response.type('css');
    return ownStyles(settings);
  }
}
