export { CommentsModule } from './comments.module.js';
export { type Comment, CommentsRepository } from './comments.repository.js';
