import { Injectable } from '@nestjs/common';
import pino from 'pino';
import { Config } from './config.js';

@Injectable()
export class Logger {
  private readonly pino: pino.Logger;

  constructor(config: Config) {
    this.pino = pino({ level: config.logLevel }, process.stderr);
  }

  info(message: string, facts: object = {}): void {
    this.pino.info(facts, message);
  }

  warn(message: string, facts: object = {}): void {
    this.pino.warn(facts, message);
  }

  error(message: string, error: unknown, facts: object = {}): void {
    // A driver's error carries the row that it refused, so only the stack is kept.
    this.pino.error({ ...facts, stack: (error as Error | undefined)?.stack }, message);
  }
}
