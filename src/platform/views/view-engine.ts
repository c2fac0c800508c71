import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { Injectable } from '@nestjs/common';
import type { Express } from 'express';
import hbs from 'hbs';
import { Config, packagePath } from '../config/index.js';
import { Urls, type Visit } from '../http/index.js';
import { Assets } from './assets.js';
import { formHelpers } from './form.helpers.js';
import { languageHelpers } from './language.helpers.js';
import { linkHelpers } from './link.helpers.js';
import { logicHelpers } from './logic.helpers.js';
import { makeLookupsStrict } from './strict-lookups.js';

const VIEWS = packagePath('views');

@Injectable()
export class ViewEngine {
  private readonly engine = hbs.create();
  private readonly templates: Record<string, (locals: object) => string> = {};

  constructor(urls: Urls, assets: Assets, config: Config) {
    const { handlebars } = this.engine;
    if (config.strictViews) makeLookupsStrict(handlebars);
    const compile = handlebars.compile.bind(handlebars);
    // Without their indentation pages are smaller, and no partial adds spaces to the lines of a textarea or a <pre>.
    handlebars.compile = (source: string, options) =>
      compile(source.replace(/^ +/gm, ''), { ...options, preventIndent: true });
    handlebars.registerHelper({
      ...logicHelpers,
      ...languageHelpers,
      ...formHelpers,
      ...linkHelpers(urls, assets),
    });
    handlebars.registerPartial({ ...templatesIn('partials', ''), ...templatesIn('layouts', 'layouts/') });
  }

  /** Renders a view outside any request, as for mail. */
  render(view: string, visit: Pick<Visit, 'language' | 'site'>, locals: object): string {
    this.templates[view] ??= this.engine.handlebars.compile(readFileSync(join(VIEWS, `${view}.hbs`), 'utf8'));
    return this.templates[view]({ ...locals, visit });
  }

  attachTo(express: Express): void {
    express.engine('hbs', this.engine.__express.bind(this.engine));
    express.set('view engine', 'hbs').set('views', VIEWS).enable('view cache');
    // Each view names its layout, as a partial block.
    express.locals.layout = false;
  }
}

function templatesIn(folder: string, prefix: string): Record<string, string> {
  const files = readdirSync(join(VIEWS, folder), { recursive: true, encoding: 'utf8' }).filter((file) =>
    file.endsWith('.hbs'),
  );
  return Object.fromEntries(
    files.map((file) => [
      prefix + file.slice(0, -'.hbs'.length).replaceAll(sep, '/'),
      readFileSync(join(VIEWS, folder, file), 'utf8'),
    ]),
  );
}
