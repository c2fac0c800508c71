import { OperatorError } from './config/index.js';

export function reportFailure(error: unknown): void {
  console.error(error instanceof OperatorError ? error.message : error);
  process.exitCode = 1;
}
