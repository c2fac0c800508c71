import { Controller, Get, Res } from '@nestjs/common';
import type { Response } from 'express';
import { Allow, download } from '../platform/http/index.js';
import { Backups } from './backups.js';

@Controller('admin/export/backup')
@Allow('admin')
export class BackupController {
  constructor(private readonly backups: Backups) {}

  @Get()
  download(@Res() response: Response): Promise<void> {
    return download(response, 'geek-news', 'backup', (target) => this.backups.write(target));
  }
}
