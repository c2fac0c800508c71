import { Global, Module } from '@nestjs/common';
import { FormReceiptsRepository } from './form-receipts.repository.js';
import { FormValidator } from './form-validator.js';
import { FormPipe } from './form.pipe.js';

@Global()
@Module({
  providers: [FormPipe, FormReceiptsRepository, FormValidator],
  exports: [FormReceiptsRepository, FormValidator],
})
export class FormsModule {}
