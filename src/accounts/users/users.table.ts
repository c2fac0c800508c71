import { type Instant, table } from '../../platform/database/index.js';

export interface UserRow {
  id: string;
  email: string;
  emailKey: string;
  name: string;
  role: 'author' | 'editor' | 'admin';
  passwordHash: string | null;
  disabledAt: Instant | null;
  createdAt: Instant;
}

declare module '../../platform/database/schema.js' {
  interface Schema {
    users: UserRow;
  }
}

export const USERS_TABLE = table('users', { backup: { key: ['id'] }, erasure: 'untouched' });
