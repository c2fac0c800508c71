import { Controller, Post } from '@nestjs/common';
import { packagePath } from '../../platform/config/index.js';
import { SuccessView } from '../../platform/forms/index.js';
import { Allow } from '../../platform/http/index.js';
import { Importer } from './importer.js';
import type { ImportListener } from './report.js';

const SAMPLES = ['articles', 'customers.csv'];
const NOBODY_LISTENS: ImportListener = { note() {}, progress() {} };

@Controller('welcome/samples')
@Allow('admin')
export class SamplesController {
  constructor(private readonly importer: Importer) {}

  @Post()
  @SuccessView('/', 'notice.samplesLoaded')
  async load(): Promise<void> {
    for (const fileName of SAMPLES) {
      await this.importer.run(packagePath('data/samples', fileName), { fileName }, NOBODY_LISTENS);
    }
  }
}
