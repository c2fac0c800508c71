export { withoutAddresses } from './failures.js';
export { LINK_MAILS, LinkMails } from './link-mails.js';
export { MailModule } from './mail.module.js';
export type { Mail } from './mail.js';
export { Mailer } from './mailer.js';
export { CONNECTIONS } from './smtp.transport.js';
