export type { Article } from './article.js';
export { ArticlesModule } from './articles.module.js';
export { ArticlesService } from './articles.service.js';
export { type ArticleSection, ArticleSections } from './reading/article-sections.js';
