export { Assets } from './assets.js';
export type { PageMeta } from './page-meta.js';
export { ViewEngine } from './view-engine.js';
export { ViewsModule } from './views.module.js';
