import { Global, Module } from '@nestjs/common';
import { Assets } from './assets.js';
import { ViewEngine } from './view-engine.js';

@Global()
@Module({ providers: [Assets, ViewEngine], exports: [ViewEngine] })
export class ViewsModule {}
