import { createRequire } from 'node:module';
import * as ClassValidator from 'class-validator';

// class-validator's index loads every validator that it has, and a table of the world's phone numbers: a tenth of the
// time to start and of the memory. These are the parts in use, and its other decorators work beside them.
const part = (path: string): typeof ClassValidator =>
  createRequire(import.meta.url)(`class-validator/cjs/${path}.js`) as typeof ClassValidator;

export const { Validator } = part('validation/Validator');
export const { ValidateBy } = part('decorator/common/ValidateBy');
export const { isEmail } = part('decorator/string/IsEmail');
