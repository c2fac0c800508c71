import { Global, Module } from '@nestjs/common';
import { Config } from '../config/index.js';
import { Database } from './database.js';
import { openDatabase } from './open-database.js';
import { Tables } from './tables/tables.js';

@Global()
@Module({
  providers: [{ provide: Database, useFactory: openDatabase, inject: [Config] }, Tables],
  exports: [Database, Tables],
})
export class DatabaseModule {}
