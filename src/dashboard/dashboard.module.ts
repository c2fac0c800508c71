import { Module } from '@nestjs/common';
import { CommentsModule } from '../comments/index.js';
import { CustomersModule } from '../customers/index.js';
import { NewsletterModule } from '../newsletter/index.js';
import { DashboardController } from './dashboard.controller.js';
import { WelcomeController } from './welcome.controller.js';

@Module({
  imports: [CommentsModule, NewsletterModule, CustomersModule],
  controllers: [DashboardController, WelcomeController],
})
export class DashboardModule {}
