import { Global, Module } from '@nestjs/common';
import { Background } from './background.js';
import { ExpiredRowsRepository } from './expired-rows.repository.js';

@Global()
@Module({ providers: [Background, ExpiredRowsRepository], exports: [Background] })
export class JobsModule {}
