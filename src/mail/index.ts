export { LinkMails } from './letters.js';
export type { Mail, MailOutcome } from './mail.js';
export { MailModule } from './mail.module.js';
export { Mailer } from './mailer.js';
export { CONNECTIONS } from './smtp.transport.js';
