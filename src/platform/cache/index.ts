export { CacheModule } from './cache.module.js';
export { Cached } from './cached.js';
export { PageCache } from './page-cache.js';
