import { Body, Controller, Get, Param, Post, Query, Render } from '@nestjs/common';
import type { Page } from '../platform/database/index.js';
import { FormView, foundPage, ImageUpload, PageQuery, SuccessView } from '../platform/forms/index.js';
import { Allow, SignedIn, Urls, type User } from '../platform/http/index.js';
import { ImageForm } from './image.form.js';
import { type ListedImage, MediaService } from './media.service.js';

interface MediaListView {
  images: Page<ListedImage>;
}

@Controller('admin/media')
@Allow('author')
export class MediaController {
  constructor(
    private readonly media: MediaService,
    private readonly urls: Urls,
  ) {}

  @Get()
  @Render('media/list')
  async list(@Query() { page }: PageQuery, @SignedIn() user: User): Promise<MediaListView> {
    return { images: foundPage(await this.media.list(page, user)) };
  }

  @Post()
  @FormView<MediaController>('media/list', { locals: (page, { user }) => page.list({ page: 1 }, user!) })
  @SuccessView('/admin/media', 'notice.imageAdded')
  @ImageUpload('image')
  upload(@Body() _form: ImageForm): void {}

  /** For the editor's script. */
  @Post('inline')
  @ImageUpload('image')
  uploadInline(@Body() { image }: ImageForm): { src: string } {
    return { src: this.urls.resource(image) };
  }

  @Post(':id/delete')
  @SuccessView('/admin/media', 'notice.imageDeleted')
  remove(@Param('id') id: string, @SignedIn() user: User): Promise<void> {
    return this.media.remove(id, user);
  }
}
