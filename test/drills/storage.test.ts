import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import pg from 'pg';
import { anArticle, postArticle } from '../support/records.js';
import { POSTGRES_URL } from '../support/storage.js';
import { until } from '../support/until.js';
import { launchForDrill } from './drill.js';

const limitFileSize = (pid, bytes) => execFileSync('prlimit', ['--pid', String(pid), `--fsize=${bytes}:`]);

async function connect({ settings }) {
  const client = new pg.Client(settings.DATABASE_URL);
  await client.connect();
  return client;
}

/** Each of these breaks the storage, and gives the function that mends it. */
const ON_SQLITE = {
  'is full'({ child }) {
    limitFileSize(child.pid, 1);
    return () => limitFileSize(child.pid, 'unlimited');
  },
  'is locked'({ settings }) {
    const other = new Sqlite(join(settings.DATA_DIR, 'geek-news.sqlite')).exec('begin immediate');
    return () => other.close();
  },
};

const ON_POSTGRES = {
  // The server's own files cannot be limited without stopping it, so a trigger raises what it would: disk_full.
  async 'is full'(server) {
    const client = await connect(server);
    await client.query(`create function full_disk() returns trigger language plpgsql as $$ begin raise disk_full; end $$;
      create trigger full_disk before insert on "articleTerms" execute function full_disk()`);
    return () => client.query('drop function full_disk cascade').finally(() => client.end());
  },
  async 'is locked'(server) {
    const client = await connect(server);
    await client.query('begin; lock table articles in exclusive mode');
    return () => client.end();
  },
};

it.each(Object.entries(POSTGRES_URL ? ON_POSTGRES : ON_SQLITE))(
  'keeps the text, goes on reading, and writes again by itself after the database %s',
  async (_, breakIt) => {
    const { server, admin } = await launchForDrill();
    const { path } = await postArticle(admin);
    const article = anArticle({ title: 'Patience', content: 'A long draft' });
    const mend = await breakIt(server);

    const attempts = Array.from({ length: 20 }, (_, index) =>
      admin.submit('/post.htm', { ...article, formId: String(index) }),
    );
    for (const address of [path, '/search?q=length', '/customer']) {
      expect((await admin.get(address)).status).toBe(200);
    }
    for (const page of await Promise.all(attempts)) {
      expect([page.status, page.valueOf('content'), page.texts('.errorSummary li')[0]]).toEqual([
        503,
        'A long draft',
        expect.stringContaining('nothing was saved'),
      ]);
    }
    await mend();

    await until(async () => (await admin.submit('/post.htm', article)).status === 303);
    expect(
      (await admin.get('/admin/articles')).texts('.recordName').filter((title) => title === 'Patience'),
    ).toHaveLength(1);
  },
);
