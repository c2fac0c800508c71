export { NewsletterModule } from './newsletter.module.js';
export { type Send, SendsRepository } from './sending/sends.repository.js';
