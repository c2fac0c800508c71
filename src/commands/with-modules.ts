import type { INestApplicationContext } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { AppModule } from '../app.module.js';
import { keepHeapLean, readConfig, readEnvironment } from '../platform/config/index.js';

/** Gives `work` the same settings and services that the server has, without serving anything. */
export async function withModules(
  work: (modules: INestApplicationContext) => Promise<void>,
  config = readConfig(readEnvironment()),
): Promise<void> {
  keepHeapLean();
  const options = { logger: false, abortOnError: false } as const;
  const modules = await NestFactory.createApplicationContext(AppModule.of(config), options);
  try {
    await work(modules);
  } finally {
    await modules.close();
  }
}
