export { commentJson } from './api/comment-json.js';
export { CommentsModule } from './comments.module.js';
export { type Comment, CommentsRepository } from './comments.repository.js';
export { placeOf } from './threads.js';
