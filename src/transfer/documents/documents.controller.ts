import { Controller, HttpCode, HttpStatus, Post, Req } from '@nestjs/common';
import type { Request } from 'express';
import { Allow, FormErrors } from '../../platform/http/index.js';
import { say } from '../../platform/i18n/index.js';
import { DocumentReader, type ReadDocument } from './document-reader.js';

/** For the editor's script. Nothing is saved but the images. */
@Controller('admin/documents')
@Allow('author')
export class DocumentsController {
  constructor(private readonly reader: DocumentReader) {}

  @Post()
  @HttpCode(HttpStatus.OK)
  async read(
    @Req() { uploads: [file, ...companions] = [], user, visit }: Request,
  ): Promise<Omit<ReadDocument, 'notes'> & { notes: string[] }> {
    if (!file) throw new FormErrors({ key: 'import.missingFile' });
    const document = await this.reader.read(file, companions, user!);
    return { ...document, notes: document.notes.map((note) => say(visit.language, note)) };
  }
}
