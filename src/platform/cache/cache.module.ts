import { Module } from '@nestjs/common';
import { PageCache } from './page-cache.js';

@Module({ providers: [PageCache] })
export class CacheModule {}
