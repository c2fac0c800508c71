export { type ImagePlaces, ImageUses } from './image-uses.js';
export { MediaModule } from './media.module.js';
export { MediaService } from './media.service.js';
