import { ImageAddress } from '../../platform/forms/index.js';

export class UploadForm {
  @ImageAddress({ missing: 'media.missingFile' })
  image!: string;
}
