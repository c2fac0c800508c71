import { Global, Module } from '@nestjs/common';
import { ApiDocsController } from './api/api-docs.controller.js';
import { Background } from './background.js';
import { PageCache } from './cache/page-cache.js';
import { Cookies } from './cookies.js';
import { ErrorPagesFilter } from './errors/error-pages.filter.js';
import { ExpiredRowsRepository } from './expired-rows.repository.js';
import { FormReceiptsRepository } from './forms/form-receipts.repository.js';
import { FormValidator } from './forms/form-validator.js';
import { FormPipe } from './forms/form.pipe.js';
import { Notices } from './forms/notices.js';
import { HealthController } from './health.controller.js';
import { RateCountersRepository } from './limits/rate-counters.repository.js';
import { RateLimiter } from './limits/rate-limiter.js';
import { CrossSiteGuard } from './requests/cross-site.guard.js';
import { VisitMiddleware } from './requests/visit.middleware.js';
import { Routes } from './routes.js';
import { Urls } from './urls.js';
import { Assets } from './views/assets.js';
import { ViewEngine } from './views/view-engine.js';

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
