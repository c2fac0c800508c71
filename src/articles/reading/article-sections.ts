import { Injectable } from '@nestjs/common';
import type { Request } from 'express';
import type { Article } from '../article.js';

/** Something that a higher module shows below an article. */
export interface ArticleSection {
  /** The name of a partial and what it needs, or undefined to show nothing. */
  sectionFor(article: Article, request: Request): Promise<{ partial: string } | undefined>;
}

@Injectable()
export class ArticleSections {
  private readonly suppliers: ArticleSection[] = [];

  add(supplier: ArticleSection): void {
    this.suppliers.push(supplier);
  }

  async below(article: Article, request: Request): Promise<{ partial: string }[]> {
    const sections = await Promise.all(
      this.suppliers.map((supplier) => supplier.sectionFor(article, request)),
    );
    return sections.filter((section) => section !== undefined);
  }
}
