export { ApiDocsController } from './api-docs.controller.js';
export { ApiRequest } from './api-request.js';
export { ApiModule } from './api.module.js';
export type { Changeable } from './changeable.js';
export { CurrentApiRequest } from './current-api-request.js';
export { ApiController, INSTANT, oneOf, Operation, type Resource, TEXT } from './operation.js';
