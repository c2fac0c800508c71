import { Controller, Get, Query } from '@nestjs/common';
import { Allow, PageQuery, present, Xml, XML_DECLARATION } from '../../web/index.js';
import { IdQuery } from '../article.js';
import { ArticlesService } from '../articles.service.js';
import { articleXml } from './article-xml.js';

@Controller()
@Allow('anyone')
export class ArticleXmlController {
  constructor(private readonly articles: ArticlesService) {}

  @Get('home.xml')
  @Xml()
  async list(@Query() { page }: PageQuery): Promise<string> {
    const { items } = present(await this.articles.latest(page));
    return `${XML_DECLARATION}<articles>\n${items.map(articleXml).join('')}</articles>\n`;
  }

  @Get('article.xml')
  @Xml()
  async show(@Query() { id }: IdQuery): Promise<string> {
    return XML_DECLARATION + articleXml(await this.articles.readable(id));
  }
}
