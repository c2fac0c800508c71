export { LinkMails } from './link-mails.js';
export { MailModule } from './mail.module.js';
export type { Mail, MailOutcome } from './mail.js';
export { Mailer } from './mailer.js';
export { CONNECTIONS } from './smtp.transport.js';
