import { Injectable } from '@nestjs/common';
import { FormErrors, Urls, type User } from '../../platform/http/index.js';
import { SettingsService } from '../../settings/index.js';
import { type Article, type ArticleFields, isPublic, mayEdit, pathOf } from '../article.js';
import { ArticlesRepository } from '../storage/articles.repository.js';
import { TranslationsRepository } from './translations.repository.js';

export interface LanguageLink {
  language: string;
  path: string;
  url: string;
  isCurrent: boolean;
}

@Injectable()
export class TranslationsService {
  constructor(
    private readonly translations: TranslationsRepository,
    private readonly articles: ArticlesRepository,
    private readonly settings: SettingsService,
    private readonly urls: Urls,
  ) {}

  /** What readers can switch between, the original first. Empty where there is no choice. */
  async linksFor(article: Article): Promise<LanguageLink[]> {
    if (!(await this.translations.exist())) return [];
    const story = (await this.translations.storyOf(article)).filter(
      (each) => isPublic(each) || each.id === article.id,
    );
    if (story.length < 2) return [];
    const usual = await this.usualLanguage();
    return story.map((each) => ({
      language: each.language || usual,
      path: pathOf(each),
      url: this.urls.absolute(pathOf(each)),
      isCurrent: each.id === article.id,
    }));
  }

  /** Gives the fields with the true original in them, or throws. Call it under the articles' lock. */
  async checked(fields: ArticleFields, before: Article | undefined, user?: User): Promise<ArticleFields> {
    const { language, translationOf } = fields;
    if (language === (before?.language ?? '') && translationOf === (before?.translationOf ?? '')) {
      return fields;
    }
    const original = translationOf
      ? await this.originalFor(translationOf, before, user)
      : before?.translationOf === '' && before;
    if (!original) return fields;

    if (translationOf && !language) {
      throw new FormErrors({ field: 'language', key: 'translation.missingLanguage' });
    }
    const usual = await this.usualLanguage();
    const others = (await this.translations.storyOf(original)).filter(
      ({ id, listing }) => id !== before?.id && listing !== 'bin',
    );
    if (others.some((other) => (other.language || usual) === (language || usual))) {
      throw new FormErrors({ field: 'language', key: 'translation.languageTaken' });
    }
    return { ...fields, translationOf: translationOf && (original.translationOf || original.id) };
  }

  private async originalFor(id: string, before?: Article, user?: User): Promise<Article> {
    const original = await this.articles.findBy('id', id);
    const isKnown =
      original && (id === before?.translationOf || !user || isPublic(original) || mayEdit(user, original));
    if (!isKnown || id === before?.id) {
      throw new FormErrors({ field: 'translationOf', key: 'translation.unknownOriginal' });
    }
    if (before && !before.translationOf && (await this.translations.storyOf(before)).length > 1) {
      throw new FormErrors({ field: 'translationOf', key: 'translation.isOriginal' });
    }
    return original;
  }

  private async usualLanguage(): Promise<string> {
    return (await this.settings.get()).language || 'en';
  }
}
