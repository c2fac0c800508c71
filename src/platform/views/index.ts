export { Assets } from './assets.js';
export { ViewEngine } from './view-engine.js';
export { ViewsModule } from './views.module.js';
