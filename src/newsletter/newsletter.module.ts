import { Module } from '@nestjs/common';
import { CustomersModule } from '../customers/index.js';
import { MailModule } from '../mail/index.js';
import { ConfirmController } from './consent/confirm.controller.js';
import { ConfirmationMailJobs } from './consent/confirmation-mail.jobs.js';
import { ConfirmationsRepository } from './consent/confirmations.repository.js';
import { ConsentService } from './consent/consent.service.js';
import { SubscribeController } from './consent/subscribe.controller.js';
import { UnsubscribeTokens } from './consent/unsubscribe-tokens.js';
import { UnsubscribeController } from './consent/unsubscribe.controller.js';
import { DeliveriesRepository } from './delivery/deliveries.repository.js';
import { DeliveryOutcomes } from './delivery/delivery-outcomes.js';
import { DeliveryJobs } from './delivery/delivery.jobs.js';
import { ErasedFromOutbox } from './erased-from-outbox.js';
import { ArticleMails } from './sending/article-mails.js';
import { ComposeController } from './sending/compose.controller.js';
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
    DeliveryJobs,
    DeliveryOutcomes,
    ErasedFromOutbox,
    ConfirmationMailJobs,
    ArticleMails,
    SendingService,
    SendsRepository,
    UnsubscribeTokens,
  ],
  exports: [SendsRepository],
})
export class NewsletterModule {}
