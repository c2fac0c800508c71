import { Controller, Get, Render } from '@nestjs/common';
import { Allow } from '../platform/http/index.js';

@Controller('welcome')
@Allow('author')
export class WelcomeController {
  @Get()
  @Render('dashboard/welcome')
  show(): void {}
}
