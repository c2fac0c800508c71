export { ApiDocsController } from './api-docs.controller.js';
export { ApiRequest, type ApiTarget } from './api-request.js';
export { ApiModule } from './api.module.js';
export { CurrentApiRequest } from './current-api-request.js';
export { ApiController, INSTANT, oneOf, Operation, type Resource, TEXT } from './operation.js';
