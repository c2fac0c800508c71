import type { MailOutcome, Transport } from './mail.js';

const ABOUT_THE_SENDER =
  /relay(ing)? (access )?(is )?(denied|not (permitted|allowed))|sender address rejected|sending (quota|limit)/i;

export interface SmtpError extends Error {
  code?: string;
  command?: string;
  response?: string;
  responseCode?: number;
}

export async function classify(
  { code, command, response = '', responseCode = 0 }: SmtpError,
  transport: Transport,
): Promise<MailOutcome['result']> {
  const isPermanent = responseCode >= 500;
  // A refused login, sender or relay would be refused for every recipient.
  if (isPermanent && ABOUT_THE_SENDER.test(response)) return 'blocked';
  if (code === 'EAUTH' || responseCode === 530 || (command === 'MAIL FROM' && isPermanent)) return 'blocked';
  if (code === 'EENVELOPE' || code === 'EMESSAGE') {
    return isPermanent || !responseCode ? 'refused' : 'deferred';
  }
  // One dropped connection is no dead server.
  return transport.verify().then(
    () => 'deferred',
    () => 'blocked',
  );
}

/** A server's words often repeat the recipient, who may be erased later. */
export function withoutAddresses(reason: string): string {
  return reason.replace(/[^\s<>]+@[^\s<>]+/g, '…');
}
