import { HttpStatus } from '@nestjs/common';
import type { Sharp } from 'sharp';
import { MB } from '../platform/config/index.js';
import { IMAGE_WIDTHS, Refusal } from '../platform/http/index.js';

export const MAX_IMAGE_BYTES = 25 * MB;
const MAX_PIXELS = 100_000_000;
// WebP ends at 16,383 pixels a side.
const LARGEST = { width: 2400, height: 16_000, fit: 'inside', withoutEnlargement: true } as const;
const LOADERS = ['Jpeg', 'Png', 'Webp', 'Nsgif', 'Heif', 'Tiff'].map((format) => `VipsForeignLoad${format}`);

export interface ConvertedImage {
  width: number;
  height: number;
  variants: Map<number | 'jpeg', Buffer>;
}

/** Turns an image upright and encodes it afresh in each width, which leaves its metadata behind. */
export async function convertImage(bytes: Buffer, name: string): Promise<ConvertedImage> {
  const { default: sharp } = await import('sharp');
  sharp.cache(false);
  // Nothing else is even parsed, SVG least of all.
  sharp.block({ operation: ['VipsForeignLoad'] });
  sharp.unblock({ operation: LOADERS });
  const open = (input: Buffer, animated: boolean): Sharp =>
    sharp(input, { animated, limitInputPixels: false, failOn: 'error' });

  try {
    const { width, height, format, pages = 1 } = await open(bytes, false).metadata();
    const isAnimated = pages > 1 && ['gif', 'webp'].includes(format);
    if (width * height * (isAnimated ? pages : 1) > MAX_PIXELS) {
      throw imageRefusal('media.tooManyPixels', name);
    }

    const { data, info } = await open(bytes, isAnimated)
      .autoOrient()
      .resize(LARGEST)
      .webp({ quality: 84 })
      .toBuffer({ resolveWithObject: true });
    const variants: ConvertedImage['variants'] = new Map([[info.width, data]]);
    for (const smaller of IMAGE_WIDTHS.filter((each) => each < info.width)) {
      variants.set(smaller, await open(data, isAnimated).resize(smaller).webp().toBuffer());
    }
    variants.set(
      'jpeg',
      await open(data, false)
        .resize({ ...LARGEST, width: 1200 })
        .flatten({ background: '#fff' })
        .jpeg()
        .toBuffer(),
    );
    return { width: info.width, height: info.pageHeight ?? info.height, variants };
  } catch (error) {
    throw error instanceof Refusal ? error : imageRefusal('media.notAnImage', name);
  }
}

export function imageRefusal(key: string, name: string): Refusal {
  return new Refusal(HttpStatus.UNPROCESSABLE_ENTITY, { key, values: { name } });
}
