import { createCipheriv, createDecipheriv, createHmac } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { type Customer, SecretsRepository } from '../../customers/index.js';

export type Recipient = Pick<Customer, 'id' | 'emailAddress'>;

const CIPHER = 'aes-256-gcm';
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/** A token holds its recipient, encrypted, so that it works for good: after a merge, an erasure or a restore too. */
@Injectable()
export class UnsubscribeTokens {
  constructor(private readonly secrets: SecretsRepository) {}

  async issue({ id, emailAddress }: Recipient): Promise<string> {
    const key = await this.secrets.key('unsubscribeLinks');
    const text = `${id} ${emailAddress}`;
    // Derived from the text, the nonce never meets another text, and a repeated message is the same message.
    const nonce = createHmac('sha256', key).update(text).digest().subarray(0, NONCE_BYTES);
    const cipher = createCipheriv(CIPHER, key, nonce);
    return Buffer.concat([nonce, cipher.update(text), cipher.final(), cipher.getAuthTag()]).toString(
      'base64url',
    );
  }

  async read(token: string): Promise<Recipient | undefined> {
    const key = await this.secrets.key('unsubscribeLinks');
    const bytes = Buffer.from(token, 'base64url');
    try {
      const decipher = createDecipheriv(CIPHER, key, bytes.subarray(0, NONCE_BYTES), {
        authTagLength: TAG_BYTES,
      }).setAuthTag(bytes.subarray(-TAG_BYTES));
      const text = Buffer.concat([
        decipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES)),
        decipher.final(),
      ]);
      const [id = '', emailAddress = ''] = text.toString().split(' ');
      return { id, emailAddress };
    } catch {
      return undefined;
    }
  }
}
