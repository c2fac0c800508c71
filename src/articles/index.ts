export { type Article, type ArticleFields, isPublic, mayEdit, pathOf, type Teaser } from './article.js';
export { ArticlesModule } from './articles.module.js';
export { withInlineStyles } from './content/stored-html.js';
export { DeskRepository } from './desk/desk.repository.js';
export { ArticlePage } from './reading/article-page.js';
export { type ArticleSection, ArticleSections } from './reading/article-sections.js';
export { ReadingService } from './reading/reading.service.js';
export { ArticleStore } from './storage/article-store.js';
export { WritingService } from './writing/writing.service.js';
