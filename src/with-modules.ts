import type { INestApplicationContext } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { AppModule } from './app.module.js';
import type { Config } from './config/index.js';
import { keepHeapLean } from './lean-heap.js';

/** Gives `work` the same services that the server has, without serving anything. */
export async function withModules(
  config: Config,
  work: (modules: INestApplicationContext) => Promise<void>,
): Promise<void> {
  keepHeapLean();
  const modules = await NestFactory.createApplicationContext(AppModule.of(config), {
    logger: false,
    abortOnError: false,
  });
  try {
    await work(modules);
  } finally {
    await modules.close();
  }
}
