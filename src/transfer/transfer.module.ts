import { Module } from '@nestjs/common';
import { CommentsModule } from '../comments/index.js';
import { CustomersModule } from '../customers/index.js';
import { NewsletterModule } from '../newsletter/index.js';
import { ArticleImporter } from './articles-in/article-importer.js';
import { BackupController } from './backup/backup.controller.js';
import { Backups } from './backup/backups.js';
import { CustomerImporter } from './customers-in/customer-importer.js';
import { ExportController } from './exporting/export.controller.js';
import { Exporter } from './exporting/exporter.js';
import { Importer } from './importing/importer.js';
import { SamplesController } from './importing/samples.controller.js';
import { ImportAttempt } from './uploaded/import-job.js';
import { ImportReportController } from './uploaded/import-report.controller.js';
import { ImportJobs } from './uploaded/import-runner.js';
import { ImportController } from './uploaded/import.controller.js';
import { ImportsRepository } from './uploaded/imports.repository.js';
import { ImportsService } from './uploaded/imports.service.js';
import { UploadController } from './uploaded/upload.controller.js';

@Module({
  imports: [CommentsModule, NewsletterModule, CustomersModule],
  controllers: [
    BackupController,
    ExportController,
    ImportController,
    ImportReportController,
    SamplesController,
    UploadController,
  ],
  providers: [
    ArticleImporter,
    Backups,
    CustomerImporter,
    Exporter,
    Importer,
    ImportAttempt,
    ImportJobs,
    ImportsRepository,
    ImportsService,
  ],
})
export class TransferModule {}
