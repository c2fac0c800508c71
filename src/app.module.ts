import { type DynamicModule, Module } from '@nestjs/common';
import { AccountsModule } from './accounts/index.js';
import { ArticlesModule } from './articles/index.js';
import { CommentsModule } from './comments/index.js';
import { CustomersModule } from './customers/index.js';
import { DashboardModule } from './dashboard/index.js';
import { MediaModule } from './media/index.js';
import { NewsletterModule } from './newsletter/index.js';
import { WebModule } from './platform/api/index.js';
import { type Config, ConfigModule } from './platform/config/index.js';
import { DatabaseModule } from './platform/database/index.js';
import { SettingsModule } from './settings/index.js';
import { TransferModule } from './transfer/index.js';

// From the top down, which is also the order in which their routes are tried.
@Module({
  imports: [
    TransferModule,
    DashboardModule,
    CommentsModule,
    NewsletterModule,
    ArticlesModule,
    CustomersModule,
    AccountsModule,
    MediaModule,
    SettingsModule,
    WebModule,
    DatabaseModule,
  ],
})
export class AppModule {
  static of(config: Config): DynamicModule {
    return { module: AppModule, imports: [ConfigModule.of(config)] };
  }
}
