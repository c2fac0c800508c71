export { Letters } from './letters.js';
export { MailModule } from './mail.module.js';
export { CONNECTIONS, Mailer, type Message, type Outcome } from './mailer.js';
