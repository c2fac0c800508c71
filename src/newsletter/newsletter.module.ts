import { Module } from '@nestjs/common';
import { CustomersModule } from '../customers/index.js';
import { MailModule } from '../mail/index.js';
import { ConfirmController } from './consent/confirm.controller.js';
import { ConfirmationsRepository } from './consent/confirmations.repository.js';
import { ConsentService } from './consent/consent.service.js';
import { SubscribeController } from './consent/subscribe.controller.js';
import { UnsubscribeTokens } from './consent/unsubscribe-tokens.js';
import { UnsubscribeController } from './consent/unsubscribe.controller.js';
import { DeliveriesRepository } from './queue/deliveries.repository.js';
import { DeliveryQueue } from './queue/delivery-queue.js';
import { Dispatcher } from './queue/dispatcher.js';
import { ComposeController } from './sending/compose.controller.js';
import { ArticleMails } from './sending/issues.js';
import { SendingService } from './sending/sending.service.js';
import { SendsController } from './sending/sends.controller.js';
import { SendsRepository } from './sending/sends.repository.js';

@Module({
  imports: [CustomersModule, MailModule],
  controllers: [
    SubscribeController,
    ConfirmController,
    UnsubscribeController,
    ComposeController,
    SendsController,
  ],
  providers: [
    ConfirmationsRepository,
    ConsentService,
    DeliveriesRepository,
    DeliveryQueue,
    Dispatcher,
    ArticleMails,
    SendingService,
    SendsRepository,
    UnsubscribeTokens,
  ],
  exports: [SendsRepository],
})
export class NewsletterModule {}
