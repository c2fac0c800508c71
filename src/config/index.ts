export { Config } from './config.js';
export { ConfigModule } from './config.module.js';
export { Logger } from './logger.js';
export { OperatorError } from './operator-error.js';
export { packagePath } from './package-path.js';
export { readConfig, readEnvironment } from './read-config.js';
export { isEmail, ValidateBy, Validator } from './validators.js';
