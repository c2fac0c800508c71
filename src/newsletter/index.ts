export { NewsletterModule } from './newsletter.module.js';
export { SendsRepository } from './sending/sends.repository.js';
