import { Global, Module } from '@nestjs/common';
import { PageCache } from '../cache/index.js';
import { FormPipe, FormReceiptsRepository, FormValidator } from '../forms/index.js';
import {
  Cookies,
  CrossSiteGuard,
  ErrorPagesFilter,
  HealthController,
  Notices,
  RateCountersRepository,
  RateLimiter,
  Routes,
  Urls,
  VisitMiddleware,
} from '../http/index.js';
import { Background, ExpiredRowsRepository } from '../jobs/index.js';
import { Assets, ViewEngine } from '../views/index.js';
import { ApiDocsController } from './api-docs.controller.js';

const SHARED = [
  Background,
  Cookies,
  FormReceiptsRepository,
  FormValidator,
  Notices,
  RateLimiter,
  Routes,
  Urls,
  Assets,
  ViewEngine,
];

@Global()
@Module({
  controllers: [ApiDocsController, HealthController],
  providers: [
    ...SHARED,
    CrossSiteGuard,
    ErrorPagesFilter,
    ExpiredRowsRepository,
    FormPipe,
    PageCache,
    RateCountersRepository,
    VisitMiddleware,
  ],
  exports: SHARED,
})
export class WebModule {}
