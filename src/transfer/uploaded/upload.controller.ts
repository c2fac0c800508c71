import { Controller, Get, Post, Render, Req } from '@nestjs/common';
import type { Request } from 'express';
import { FormView, type Success, SuccessView } from '../../platform/forms/index.js';
import { Allow } from '../../platform/http/index.js';
import { ImportsService } from './imports.service.js';

interface UploadView {
  onlyCustomers: boolean;
}

/** Editors may upload customers, and admins any file. */
@Controller()
export class UploadController {
  constructor(private readonly imports: ImportsService) {}

  @Get('customer/import')
  @Allow('editor')
  @Render('transfer/upload')
  customersForm(): UploadView {
    return { onlyCustomers: true };
  }

  @Post('customer/import')
  @Allow('editor')
  @FormView<UploadController>('transfer/upload', { repeatable: true, locals: (page) => page.customersForm() })
  @SuccessView()
  async uploadCustomers(@Req() { uploads }: Request): Promise<Success> {
    return { url: `/admin/import/${await this.imports.upload(uploads?.[0], true)}` };
  }

  @Get('admin/import')
  @Allow('admin')
  @Render('transfer/upload')
  form(): UploadView {
    return { onlyCustomers: false };
  }

  @Post('admin/import')
  @Allow('admin')
  @FormView<UploadController>('transfer/upload', { repeatable: true, locals: (page) => page.form() })
  @SuccessView()
  async upload(@Req() { uploads }: Request): Promise<Success> {
    return { url: `/admin/import/${await this.imports.upload(uploads?.[0], false)}` };
  }
}
