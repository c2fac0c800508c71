import { randomUUID } from 'node:crypto';
import { mkdir, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Transport } from './mail.js';

/** Writes each message into a folder, as an `.eml` file that appears whole or not at all. */
export async function outboxTransport(folder: string): Promise<Transport> {
  const { createTransport } = await import('nodemailer');
  const composer = createTransport({ streamTransport: true, buffer: true, newline: 'windows' });
  return {
    async send(mail) {
      const file = join(
        folder,
        `${new Date().toISOString().replaceAll(':', '')}-${randomUUID().slice(0, 8)}`,
      );
      await mkdir(folder, { recursive: true, mode: 0o700 });
      await writeFile(`${file}.part`, (await composer.sendMail(mail)).message);
      await rename(`${file}.part`, `${file}.eml`);
    },
    verify: () => Promise.reject(new Error('The outbox cannot be written.')),
    close() {},
  };
}
