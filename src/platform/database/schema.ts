/** Milliseconds since 1970, in UTC. */
export type Instant = number;

export interface Schema {
  migrations: { name: string };
  settings: { name: string; value: string };
  rateCounters: { key: string; count: number; expiresAt: Instant };
  formReceipts: { key: string; outcome: string | null; expiresAt: Instant };
  users: UserRow;
  sessions: { tokenHash: string; userId: string; expiresAt: Instant };
  apiTokens: { id: string; tokenHash: string; userId: string; name: string; createdAt: Instant };
  oneTimeLinks: { tokenHash: string; purpose: string; userId: string | null; expiresAt: Instant };
  media: MediaRow;
  mediaFiles: { name: string; mediaId: string; bytes: Buffer };
  articles: ArticleRow;
  articleTags: Pick<ArticleRow, 'serial' | 'listing' | 'date'> & { slug: string; name: string };
  articleImages: { serial: number; mediaId: string };
  articleTerms: { rowid: number; terms: string };
  oldAddresses: { address: string; articleId: string };
  revisions: RevisionRow;

  customers: CustomerRow;
  customerTags: { serial: number; key: string; name: string };
  customerTerms: { rowid: number; terms: string };
  customerEvents: CustomerEventRow;
  customerFingerprints: { hash: string; serial: number };
  optOuts: { hash: string };
  secrets: { name: string; value: string };
  tallies: { name: string; count: number };
  confirmations: { tokenHash: string; serial: number; emailKey: string; expiresAt: Instant };
  sends: SendRow;
  deliveries: DeliveryRow;
  imports: ImportRow;
  importChunks: { importId: string; position: number; bytes: Buffer };
  importNotes: { importId: string; position: number; note: string };
  comments: CommentRow;
}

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

export interface MediaRow {
  id: string;
  name: string;
  width: number;
  height: number;
  ownerId: string | null;
  createdAt: Instant;
}

export interface ArticleRow {
  /** Counts up, and ties the article to its search terms. It never leaves the database. */
  serial: number;
  id: string;
  /** Where it stands: under its kind once published, else among the drafts or in the bin. */
  listing: 'article' | 'page' | 'draft' | 'bin';
  date: Instant;
  slug: string;
  kind: 'article' | 'page';
  status: 'published' | 'draft';
  /** 0 for a draft that will take the date of its publication. */
  isDated: number;
  ownerId: string | null;
  updatedAt: Instant;
  title: string;
  author: string;
  authorSlug: string;
  summary: string;
  cover: string;
  /** A JSON array of names. */
  tags: string;
  commenting: 'open' | 'closed';
  minutes: number;
  version: number;
  savedBy: string;
  /** The site and id that an imported article had. */
  source: string | null;
  content: string;
  /** The content as readers get it, where that differs: code highlighted, images in several widths. */
  html: string | null;
}

export type RevisionRow = Pick<
  ArticleRow,
  'version' | 'updatedAt' | 'savedBy' | 'title' | 'author' | 'summary' | 'cover' | 'tags' | 'content'
> & { articleId: string };

export interface CustomerRow {
  serial: number;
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
  newsletter: 'none' | 'pending' | 'subscribed' | 'unsubscribed';
  /** A JSON array of names. */
  tags: string;
  version: number;
  createdAt: Instant;
}

export interface CustomerEventRow {
  id: string;
  serial: number;
  at: Instant;
  kind: CustomerRow['newsletter'] | 'mailed' | 'merged';
  how: 'staff' | 'import' | 'form' | 'link' | 'earlier' | '';
  detail: string;
  /** What it did to the number of subscribers. */
  change: number;
}

export interface SendRow {
  id: string;
  articleId: string | null;
  subject: string;
  tag: string;
  status: 'running' | 'paused' | 'cancelled' | 'done';
  /** What the mail server said, if that paused the send. */
  reason: string;
  total: number;
  sent: number;
  failed: number;
  createdAt: Instant;
  lastClaimAt: Instant;
  /** The article as it was when the send began, in JSON. */
  article: string;
}

export interface DeliveryRow {
  sendId: string;
  serial: number;
  status: 'waiting' | 'sent' | 'failed' | 'skipped';
  attempts: number;
  /** When a waiting message may be claimed: after its back-off, or when its lease runs out. */
  dueAt: Instant;
  reason: string;
}

export interface CommentRow {
  id: string;
  articleId: string;
  parentId: string | null;
  /** Sorts the comments of an article: by thread, and within one by date. */
  place: string;
  status: 'approved' | 'pending';
  isStaff: number;
  name: string;
  comment: string;
  date: Instant;
}

export interface ImportRow {
  id: string;
  fileName: string;
  status: 'uploading' | 'checking' | 'ready' | 'importing' | 'done' | 'failed';
  percent: number;
  leaseUntil: Instant;
  expiresAt: Instant;
  /** JSON, as is the outcome. */
  options: string;
  outcome: string;
}
