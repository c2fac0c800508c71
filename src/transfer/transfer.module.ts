import { Module } from '@nestjs/common';
import { CommentsModule } from '../comments/index.js';
import { CustomersModule } from '../customers/index.js';
import { NewsletterModule } from '../newsletter/index.js';
import { ArticleImporter } from './articles-in/article-importer.js';
import { Backups } from './backup/backups.js';
import { CustomerImporter } from './customers-in/customer-importer.js';
import { ExportController } from './exporting/export.controller.js';
import { Exporter } from './exporting/exporter.js';
import { Importer } from './importing/importer.js';
import { ImportJob } from './uploaded/import-job.js';
import { ImportController } from './uploaded/import.controller.js';
import { ImportsRepository } from './uploaded/imports.repository.js';
import { ImportsService } from './uploaded/imports.service.js';

@Module({
  imports: [CommentsModule, NewsletterModule, CustomersModule],
  controllers: [ImportController, ExportController],
  providers: [
    ArticleImporter,
    Backups,
    CustomerImporter,
    Exporter,
    Importer,
    ImportJob,
    ImportsRepository,
    ImportsService,
  ],
})
export class TransferModule {}
