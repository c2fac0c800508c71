import { Global, Module } from '@nestjs/common';
import { ExpiryJobs } from './expiry.jobs.js';
import { JobHandlers } from './job-handlers.js';
import { JobRunner } from './job-runner.js';
import { Jobs } from './jobs.js';
import { JobsRepository } from './jobs.repository.js';
import { Scheduler } from './scheduler.js';

@Global()
@Module({ providers: [ExpiryJobs, JobHandlers, JobRunner, Jobs, JobsRepository, Scheduler], exports: [Jobs] })
export class JobsModule {}
