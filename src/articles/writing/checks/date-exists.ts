import { Injectable } from '@nestjs/common';
import type { FieldCheck } from '../../../platform/forms/index.js';
import type { Problem } from '../../../platform/http/index.js';
import { parseTypedDate } from '../../../platform/i18n/index.js';
import { SettingsService } from '../../../settings/index.js';

@Injectable()
export class DateExists implements FieldCheck {
  constructor(private readonly settings: SettingsService) {}

  async problemWith(typed: string): Promise<Problem | undefined> {
    return parseTypedDate(typed, (await this.settings.get()).timeZone).problem;
  }
}
