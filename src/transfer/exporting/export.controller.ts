import { Controller, Get, Query, Render, Res } from '@nestjs/common';
import type { Response } from 'express';
import { CustomerQuery } from '../../customers/index.js';
import { Allow, Parameter } from '../../web/index.js';
import { Backups } from '../backup/backups.js';
import { CUSTOMER_FORMATS } from './customer-formats.js';
import { download } from './download.js';
import { ARTICLE_FORMATS, Exporter } from './exporter.js';
import { pour, zipOf } from './streams.js';

class CustomerExportQuery extends CustomerQuery {
  @Parameter(Object.keys(CUSTOMER_FORMATS))
  format!: keyof typeof CUSTOMER_FORMATS | '';
}

class ArticleExportQuery {
  @Parameter(ARTICLE_FORMATS)
  format!: (typeof ARTICLE_FORMATS)[number] | '';
}

@Controller()
export class ExportController {
  constructor(
    private readonly exporter: Exporter,
    private readonly backups: Backups,
  ) {}

  @Get('customer/export')
  @Allow('editor')
  customers(@Query() query: CustomerExportQuery, @Res() response: Response): Promise<void> {
    const format = query.format || 'csv';
    return download(
      response,
      'customers',
      CUSTOMER_FORMATS[format].extension,
      pour(this.exporter.customers(format, query)),
    );
  }

  @Get('admin/export')
  @Allow('admin')
  @Render('transfer/export')
  choices(): void {}

  @Get('admin/export/articles')
  @Allow('admin')
  articles(@Query() { format }: ArticleExportQuery, @Res() response: Response): Promise<void> {
    if (format === 'xml')
      return download(response, 'articles', 'zip', pour(zipOf(this.exporter.articleFolder())));
    return download(
      response,
      'articles',
      format === 'wxr' ? 'wxr.xml' : 'json',
      pour(this.exporter.articles(format || 'json')),
    );
  }

  @Get('admin/export/backup')
  @Allow('admin')
  backup(@Res() response: Response): Promise<void> {
    return download(response, 'geek-news', 'backup', (target) => this.backups.write(target));
  }
}
