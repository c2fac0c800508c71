/** Milliseconds since 1970, in UTC. */
export type Instant = number;

export interface Schema {
  migrations: { name: string };
  settings: { name: string; value: string };
  rateCounters: { key: string; count: number; expiresAt: Instant };
  formReceipts: { key: string; outcome: string | null; expiresAt: Instant };
  users: UserRow;
  sessions: { tokenHash: string; userId: string; expiresAt: Instant };
  oneTimeLinks: { tokenHash: string; purpose: string; userId: string | null; expiresAt: Instant };
  articles: ArticleRow;
  customers: CustomerRow;
  comments: CommentRow;
}

export interface UserRow {
  id: string;
  email: string;
  emailKey: string;
  name: string;
  role: 'author' | 'editor' | 'admin';
  passwordHash: string | null;
  createdAt: Instant;
}

export interface ArticleRow {
  id: string;
  slug: string;
  title: string;
  author: string;
  summary: string;
  date: Instant;
  ownerId: string | null;
  updatedAt: Instant;
  content: string;
}

export interface CustomerRow {
  id: string;
  firstName: string;
  lastName: string;
  gender: '' | 'male' | 'female' | 'other';
  emailAddress: string;
  emailKey: string | null;
  phoneNumber: string;
  company: string;
  notes: string;
  nameKey: string;
  phoneKey: string;
  searchText: string;
  createdAt: Instant;
}

export interface CommentRow {
  id: string;
  articleId: string;
  name: string;
  comment: string;
  date: Instant;
}
