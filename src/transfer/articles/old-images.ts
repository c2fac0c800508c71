import { realpath, stat } from 'node:fs/promises';
import { basename, join, sep } from 'node:path';
import type { Element, Root } from 'hast';
import { eachElement } from '../../articles/index.js';
import type { MediaIntake, MediaLibrary } from '../../media/index.js';
import { hashToken, isOwnMedia, ownImage, Refusal } from '../../platform/http/index.js';
import { decoded } from '../files/values.js';
import type { Report } from '../importing/report.js';
import type { ImportOptions } from '../importing/source.js';
import { exportedNameOf } from './exported-article.js';

const UPLOADS_FOLDER = /\/(uploads|files|images|media)\//;
const LOOKS_LIKE_AN_IMAGE = /\.(jpe?g|png|gif|webp|avif|tiff?|heic|svg)([?#]|$)/i;

/** Takes images from a copy of the old site's uploads. Nothing is fetched from the web. */
export class OldImages {
  private readonly brought = new Map<string, string>();
  private readonly left = new Set<string>();

  constructor(
    private readonly media: MediaIntake,
    private readonly library: MediaLibrary,
    private readonly options: ImportOptions,
    private readonly report: Report,
  ) {}

  get leftBehind(): number {
    return this.left.size;
  }

  /** Links to an image's file follow the image. */
  async bringAllIn(content: Root): Promise<void> {
    const elements: Element[] = [];
    eachElement(content, (element) => elements.push(element));
    const shown = new Set(elements.map(({ properties }) => properties.src).filter(Boolean));

    for (const { properties } of elements) {
      const name = 'src' in properties ? 'src' : 'href';
      const url = properties[name];
      if (typeof url !== 'string') continue;
      if (shown.has(url) && !url.startsWith('data:')) {
        properties[name] = await this.bring(url);
      } else if (isOwnMedia(url) || (shown.size > 0 && LOOKS_LIKE_AN_IMAGE.test(url))) {
        properties[name] = (await this.find(url)) ?? url;
      }
    }
  }

  async bring(url: string): Promise<string> {
    const path = await this.find(url);
    if (!path && !(isOwnMedia(url) && (await this.library.contentAt(url)))) this.left.add(hashToken(url));
    return path ?? url;
  }

  private async find(url: string): Promise<string | undefined> {
    const file = await this.fileFor(isOwnMedia(url) ? `/${exportedNameOf(url)}` : url);
    if (!file) return undefined;
    if (!this.brought.has(file)) this.brought.set(file, await this.add(file, url));
    return this.brought.get(file) || undefined;
  }

  private async add(path: string, url: string): Promise<string> {
    const name = isOwnMedia(url) ? decoded(basename(url)) : basename(path);
    try {
      const file = { name, path, size: (await stat(path)).size };
      const added = this.options.isDryRun
        ? url
        : await this.media.add(file, { takesFiles: true, formerId: ownImage(`/media/${name}`)?.id });
      this.report.counts.images++;
      return added;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.report.warn(name, error.reason);
      return '';
    }
  }

  /** The file with the longest end of the URL's path, at its full size if that is there. */
  private async fileFor(url: string): Promise<string | undefined> {
    const folder =
      this.options.mediaFolder && (await realpath(this.options.mediaFolder).catch(() => undefined));
    if (!folder) return undefined;
    const path = decoded(url.replace(/^(https?:)?\/\/[^/]*|[?#].*/gis, ''));
    const original = path
      .replace(/\/size\/w\d+(h\d+)?(\/format\/\w+)?\//, '/')
      .replace(/-\d+x\d+(?=\.\w+$)/, '');
    for (const candidate of new Set([original, path])) {
      const segments = candidate.split('/').filter(Boolean).slice(-10);
      // Another site's logo.png is not ours.
      const shortest = UPLOADS_FOLDER.test(path) || segments.length === 1 ? 1 : 2;
      for (let length = segments.length; length >= shortest; length--) {
        const file = await realpath(join(folder, ...segments.slice(-length))).catch(() => undefined);
        if (file?.startsWith(folder + sep) && (await stat(file)).isFile()) return file;
      }
    }
    return undefined;
  }
}
