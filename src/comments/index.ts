export { commentJson } from './api/comment-json.js';
export { type Comment, placeOf } from './comment.js';
export { CommentsModule } from './comments.module.js';
export { CommentsRepository } from './comments.repository.js';
