export { CACHED, Cached, NeverStored } from './cached.js';
export { PageCache } from './page-cache.js';
