import { readdir, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Injectable } from '@nestjs/common';
import { MB } from '../../config/index.js';
import { SettingsService } from '../../settings/index.js';
import { MAX_UPLOAD_BYTES, Urls } from '../../web/index.js';
import { ArticleImporter } from '../articles-in/article-importer.js';
import { CustomerImporter } from '../customers-in/customer-importer.js';
import { type ImportListener, Report } from './report.js';
import type { ImportOptions, Source } from './source.js';
import { Unreadable } from './unreadable.js';

/** Every import goes through here: from the command, from the browser, and the samples. */
@Injectable()
export class Importer {
  constructor(
    private readonly articles: ArticleImporter,
    private readonly customers: CustomerImporter,
    private readonly settings: SettingsService,
    private readonly urls: Urls,
  ) {}

  /** Reads the whole file once before it writes, so one that cannot be read changes nothing. */
  async run(path: string, options: ImportOptions, listener: ImportListener): Promise<Report> {
    const report = new Report(listener);
    const facts = await stat(path);
    if (facts.size > MAX_UPLOAD_BYTES) {
      throw new Unreadable('import.tooLarge', { megabytes: MAX_UPLOAD_BYTES / MB });
    }

    // The readers and their libraries are loaded only for an import.
    const { openFile, openFolder } = await import('./open-source.js');
    const context = {
      report,
      options,
      timeZone: (await this.settings.get()).timeZone,
      basePath: this.urls.path(''),
    };
    const source: Source = facts.isDirectory()
      ? await openFolder(await xmlFilesIn(path), context)
      : await openFile(path, context);
    report.format = source.format;

    if ('contacts' in source) {
      report.kind = 'customers';
      await this.customers.run(source, options, report);
    } else {
      if (options.onlyCustomers) throw new Unreadable('import.notCustomers');
      const ownImages =
        source.format === 'Geek News XML'
          ? join(facts.isDirectory() ? path : dirname(path), 'media')
          : undefined;
      await this.articles.run(source, { ...options, mediaFolder: options.mediaFolder ?? ownImages }, report);
    }
    return report;
  }
}

async function xmlFilesIn(folder: string): Promise<string[]> {
  const names = (await readdir(folder, { recursive: true })).filter((name) =>
    /(^|[/\\])[^./\\][^/\\]*\.xml$/i.test(name),
  );
  if (names.length === 0) throw new Unreadable('import.emptyFolder');
  return names.sort().map((name) => join(folder, name));
}
