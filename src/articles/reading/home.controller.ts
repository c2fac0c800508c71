import { Controller, Get, Query, Render } from '@nestjs/common';
import { Allow, PageQuery, present } from '../../web/index.js';
import { ArticlesService } from '../articles.service.js';

@Controller()
@Allow('anyone')
export class HomeController {
  constructor(private readonly articles: ArticlesService) {}

  @Get(['', 'home.htm'])
  @Render('articles/home')
  async show(@Query() { page }: PageQuery): Promise<object> {
    return { articles: present(await this.articles.latest(page)) };
  }
}
