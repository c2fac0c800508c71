import { ImageAddress } from '../platform/forms/index.js';

export class ImageForm {
  @ImageAddress({ missing: 'media.missingFile' })
  image!: string;
}
