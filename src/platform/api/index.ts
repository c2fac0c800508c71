export { ApiDocsController } from './api-docs.controller.js';
export { type ApiTarget, ApiRequest } from './api-request.js';
export { CurrentApiRequest } from './current-api-request.js';
export {
  ApiController,
  INSTANT,
  type JsonSchema,
  oneOf,
  Operation,
  type Resource,
  TEXT,
} from './operation.js';
export { WebModule } from './web.module.js';
