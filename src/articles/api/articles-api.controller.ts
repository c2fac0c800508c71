import { Delete, Get, Param, Patch, Post, Put, Query } from '@nestjs/common';
import { Allow, ApiController, Call, Exchange, FormValidator, Operation, Urls } from '../../web/index.js';
import type { Article } from '../article.js';
import { DeskQuery } from '../desk/desk.query.js';
import { DeskRepository } from '../desk/desk.repository.js';
import { ListsRepository } from '../reading/lists.repository.js';
import { ReadingService } from '../reading/reading.service.js';
import { ArticleStore } from '../storage/article-store.js';
import { ArticleForm } from '../writing/article.form.js';
import { WritingService } from '../writing/writing.service.js';
import { ARTICLE_RESOURCE, articleJson } from './article-json.js';

@ApiController(ARTICLE_RESOURCE)
@Allow('author')
export class ArticlesApiController {
  constructor(
    private readonly reading: ReadingService,
    private readonly writing: WritingService,
    private readonly desk: DeskRepository,
    private readonly lists: ListsRepository,
    private readonly store: ArticleStore,
    private readonly validator: FormValidator,
    private readonly urls: Urls,
  ) {}

  @Get()
  @Operation('list', 'Articles and pages, newest first')
  async list(@Query() query: DeskQuery, @Call() call: Exchange): Promise<object> {
    const teasers = await this.desk.list(query, call.user, call.pageRequest(query.page));
    return call.list({ ...teasers, items: await this.lists.inFull(teasers.items) }, (article) =>
      this.json(article),
    );
  }

  @Post()
  @Operation('create', 'Post an article. A draft needs only a title')
  async create(@Call() call: Exchange): Promise<object> {
    const article = await this.writing.post(await this.validator.accept(ArticleForm, call.body), call.user);
    return call.created(this.json(article), `/api/v1/articles/${article.id}`);
  }

  @Get(':id')
  @Operation('show', 'One article')
  async show(@Param('id') id: string, @Call() call: Exchange): Promise<object> {
    return call.answer(this.json(await this.reading.byId(id, call.user)));
  }

  @Put(':id')
  @Operation(
    'replace',
    'Replace its texts, tags and cover. Its state, date and slug stay unless they are sent',
  )
  replace(@Param('id') id: string, @Call() call: Exchange): Promise<object> {
    return this.revise(id, call, ({ status }) => ({
      author: '',
      summary: '',
      content: '',
      tags: [],
      cover: '',
      status,
    }));
  }

  @Patch(':id')
  @Operation('change', 'Change the fields that are sent')
  change(@Param('id') id: string, @Call() call: Exchange): Promise<object> {
    return this.revise(id, call, ({ title, author, summary, content, status }) => ({
      title,
      author,
      summary,
      content,
      status,
    }));
  }

  @Delete(':id')
  @Operation('remove', 'Move an article to the bin')
  remove(@Param('id') id: string, @Call() call: Exchange): Promise<void> {
    return this.store.changing(async () => {
      call.checkMatch(this.json(await this.writing.editable(id, call.user)));
      await this.writing.moveToBin(id, call.user);
    });
  }

  private async revise(id: string, call: Exchange, unsent: (article: Article) => object): Promise<object> {
    const revised = await this.store.changing(async () => {
      const article = await this.writing.editable(id, call.user);
      call.checkMatch(this.json(article));
      return this.writing.revise(
        id,
        await this.validator.accept(ArticleForm, { ...unsent(article), ...call.body }, id),
        call.user,
      );
    });
    return call.answer(this.json(revised));
  }

  private json(article: Article): object {
    return articleJson(article, this.urls);
  }
}
