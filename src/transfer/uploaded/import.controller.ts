import { Body, Controller, Get, Param, Post, Render } from '@nestjs/common';
import { FormView, SuccessView } from '../../platform/forms/index.js';
import { Allow, SignedIn, type User } from '../../platform/http/index.js';
import { TARGETS } from '../customers/headings.js';
import { ImportChoicesForm } from './import.form.js';
import { ImportsRepository } from './imports.repository.js';
import { ImportsService } from './imports.service.js';

const NOTES_SHOWN = 100;

@Controller('admin/import/:id')
@Allow('editor')
export class ImportController {
  constructor(
    private readonly imports: ImportsService,
    private readonly stored: ImportsRepository,
  ) {}

  @Get()
  @Render('transfer/import')
  async show(@Param('id') id: string, @SignedIn() user: User): Promise<object> {
    const job = await this.imports.get(id, user);
    const isBusy = ['uploading', 'checking', 'importing'].includes(job.status);
    const notes = isBusy ? [] : await this.stored.notesOf(id, 0, NOTES_SHOWN);
    const uploadPath = job.options.onlyCustomers ? '/customer/import' : '/admin/import';
    return { job, ...job.outcome, isBusy, notes, uploadPath, targets: TARGETS, values: job.options };
  }

  @Post()
  @FormView<ImportController>('transfer/import', {
    repeatable: true,
    locals: (page, { params, user }) => page.show(params.id, user!),
  })
  @SuccessView('/admin/import/:id')
  proceed(@Param('id') id: string, @Body() form: ImportChoicesForm, @SignedIn() user: User): Promise<void> {
    return this.imports.proceed(id, form, user);
  }
}
