import { ImageAddress } from '../web/index.js';

export class ImageForm {
  @ImageAddress({ missing: 'media.missingFile' })
  image!: string;
}
