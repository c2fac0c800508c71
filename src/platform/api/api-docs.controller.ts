import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { Controller, Get, type INestApplication, Param, Render, Res } from '@nestjs/common';
import type { Response } from 'express';
import { Allow, NotFound, Urls } from '../http/index.js';

const SWAGGER_UI_FILES = ['swagger-ui-bundle.js', 'swagger-ui.css'];

@Controller('api')
@Allow('anyone')
export class ApiDocsController {
  /** Set when the application is built, since a provider cannot ask for it. */
  app!: INestApplication;
  private document?: Promise<object>;

  constructor(private readonly urls: Urls) {}

  @Get('openapi.json')
  openApi(): Promise<object> {
    return (this.document ??= import('./open-api.js').then(({ openApiOf }) =>
      openApiOf(this.app, this.urls.path('') || '/'),
    ));
  }

  @Get(['', 'docs'])
  @Render('api/docs')
  page(): void {}

  @Get('docs/:file')
  file(@Param('file') file: string, @Res() response: Response): void {
    if (!SWAGGER_UI_FILES.includes(file)) throw new NotFound();
    const fromSwagger = createRequire(createRequire(import.meta.url).resolve('@nestjs/swagger'));
    response.sendFile(file, { root: dirname(fromSwagger.resolve('swagger-ui-dist/package.json')) });
  }
}
