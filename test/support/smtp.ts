import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';
import { freePort } from '../../scripts/free-port.js';
import { later } from './later.js';
import { until } from './until.js';

export const smtpError = (responseCode, message) => Object.assign(new Error(message), { responseCode });

/**
 * A real SMTP server on loopback. `onRecipient(address, drop)` may give an error to answer with, and
 * `beforeAccepting(mail)` may keep a message in flight.
 */
export async function startSmtp(behaviour = {}) {
  const port = await freePort();
  let server;
  const smtp = {
    url: `smtp://news:secret@127.0.0.1:${port}`,
    password: 'secret',
    mails: [],
    ...behaviour,
    recipients: () => smtp.mails.map(({ recipient }) => recipient).sort(),
    mailTo: (address, nth = 0) =>
      until(() => smtp.mails.filter(({ recipient }) => recipient === address)[nth]),
    stop: () => new Promise((resolve) => server.close(resolve)),
    async start() {
      server = new SMTPServer({
        disabledCommands: ['STARTTLS'],
        allowInsecureAuth: true,
        disableReverseLookup: true,
        closeTimeout: 50,
        onAuth: ({ password }, _, answer) =>
          answer(password === smtp.password ? null : smtpError(535, 'Wrong password'), { user: 'news' }),
        onRcptTo({ address }, { id }, answer) {
          answer(
            smtp.onRecipient?.(address, () =>
              [...server.connections].find((each) => each.id === id)._socket.destroy(),
            ),
          );
        },
        async onData(stream, { envelope }, answer) {
          const parsed = await simpleParser(stream).catch(answer);
          if (!parsed) return;
          const mail = Object.assign(parsed, {
            recipient: envelope.rcptTo.map(({ address }) => address).join(),
          });
          smtp.mails.push(mail);
          await smtp.beforeAccepting?.(mail);
          answer();
        },
      }).on('error', () => {});
      await new Promise((resolve) => server.listen(port, '127.0.0.1', resolve));
    },
  };
  await smtp.start();
  later(smtp.stop);
  return smtp;
}

export const linkIn = (mail, pattern) => mail.text.match(/http\S+/g).find((link) => link.includes(pattern));
