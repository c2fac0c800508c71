import { Body, Controller, Get, Param, Post, Render, Req, Res } from '@nestjs/common';
import type { Request, Response } from 'express';
import { packagePath } from '../../config/index.js';
import { type Language, translate } from '../../i18n/index.js';
import {
  Allow,
  CurrentLanguage,
  FormView,
  SignedIn,
  type Success,
  SuccessView,
  type User,
} from '../../web/index.js';
import { TARGETS } from '../customers-in/headings.js';
import { csvOf } from '../exporting/customer-formats.js';
import { download } from '../exporting/download.js';
import { pour } from '../exporting/streams.js';
import { Importer } from '../importing/importer.js';
import { ImportChoicesForm } from './import.form.js';
import { ImportsRepository } from './imports.repository.js';
import { ImportsService } from './imports.service.js';

const NOTES_SHOWN = 100;
const SAMPLES = ['articles', 'customers.csv'];

@Controller()
@Allow('editor')
export class ImportController {
  constructor(
    private readonly imports: ImportsService,
    private readonly stored: ImportsRepository,
    private readonly importer: Importer,
  ) {}

  @Get('customer/import')
  @Render('transfer/upload')
  customersForm(): object {
    return { onlyCustomers: true };
  }

  @Post('customer/import')
  @FormView<ImportController>('transfer/upload', { repeatable: true, locals: (page) => page.customersForm() })
  @SuccessView()
  async uploadCustomers(@Req() { uploads }: Request): Promise<Success> {
    return { url: `/admin/import/${await this.imports.upload(uploads?.[0], true)}` };
  }

  @Get('admin/import')
  @Allow('admin')
  @Render('transfer/upload')
  form(): void {}

  @Post('admin/import')
  @Allow('admin')
  @FormView('transfer/upload', { repeatable: true })
  @SuccessView()
  async upload(@Req() { uploads }: Request): Promise<Success> {
    return { url: `/admin/import/${await this.imports.upload(uploads?.[0], false)}` };
  }

  @Post('welcome/samples')
  @Allow('admin')
  @SuccessView('/', 'notice.samplesLoaded')
  async loadSamples(): Promise<void> {
    for (const fileName of SAMPLES)
      await this.importer.run(
        packagePath('data/samples', fileName),
        { fileName },
        { note() {}, progress() {} },
      );
  }

  @Get('admin/import/:id')
  @Render('transfer/import')
  async show(@Param('id') id: string, @SignedIn() user: User): Promise<object> {
    const job = await this.imports.get(id, user);
    const isBusy = ['uploading', 'checking', 'importing'].includes(job.status);
    return {
      job,
      ...job.outcome,
      isBusy,
      notes: isBusy ? [] : await this.stored.notesOf(id, 0, NOTES_SHOWN),
      targets: TARGETS,
      values: job.options,
    };
  }

  @Post('admin/import/:id')
  @FormView<ImportController>('transfer/import', {
    repeatable: true,
    locals: (page, { params, user }) => page.show(params.id, user!),
  })
  @SuccessView('/admin/import/:id')
  proceed(@Param('id') id: string, @Body() form: ImportChoicesForm, @SignedIn() user: User): Promise<void> {
    return this.imports.proceed(id, form, user);
  }

  @Get('admin/import/:id/report')
  async report(
    @Param('id') id: string,
    @SignedIn() user: User,
    @CurrentLanguage() language: Language,
    @Res() response: Response,
  ): Promise<void> {
    await this.imports.get(id, user);
    await download(response, 'import-report', 'csv', pour(csvOf(this.reportRows(id, language))));
  }

  private async *reportRows(id: string, language: Language): AsyncGenerator<string[][]> {
    yield [['import.place', 'import.result', 'import.why'].map((key) => translate(language, key))];
    for (
      let first = 0, notes;
      (notes = await this.stored.notesOf(id, first, 1000)).length > 0;
      first += notes.length
    ) {
      yield notes.map(({ place, isSkipped, key, values }) => [
        place,
        translate(language, 'import.results', { isSkipped }),
        translate(language, key, values),
      ]);
    }
  }
}
