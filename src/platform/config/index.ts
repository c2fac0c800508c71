export { isEmail, ValidateBy, Validator } from './class-validator-parts.js';
export { ConfigModule } from './config.module.js';
export { Config } from './config.js';
export { keepHeapLean } from './lean-heap.js';
export { Logger } from './logger.js';
export { OperatorError } from './operator-error.js';
export { packagePath } from './package-path.js';
export { readConfig, readEnvironment } from './read-config.js';
export { DAY_MS, HOUR_MS, MB, MINUTE_MS } from './units.js';
