import { Module } from '@nestjs/common';
import { ArticlesRepository } from './articles.repository.js';
import { ArticlesService } from './articles.service.js';
import { ContentService } from './content/content.service.js';
import { ArticleSections } from './reading/article-sections.js';
import { ArticleController } from './reading/article.controller.js';
import { HomeController } from './reading/home.controller.js';
import { EditController } from './writing/edit.controller.js';
import { PostController } from './writing/post.controller.js';
import { ArticleXmlController } from './xml/article-xml.controller.js';

@Module({
  controllers: [HomeController, ArticleController, ArticleXmlController, PostController, EditController],
  providers: [ArticlesRepository, ArticlesService, ArticleSections, ContentService],
  exports: [ArticlesService, ArticleSections],
})
export class ArticlesModule {}
