import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { launch, launchServer } from '../support/program.js';
import { anArticle } from '../support/records.js';
import { sendArticle, whenSend } from '../support/sends.js';
import { startSmtp } from '../support/smtp.js';
import { scratchFile } from '../support/storage.js';
import { command, wxr, wxrComment, wxrItem } from '../support/transfer.js';
import { until } from '../support/until.js';
import { everyItem, IS_FULL, launchForDrill, report } from './drill.js';

const KILLS = IS_FULL ? 50 : 2;
const [SUBSCRIBERS, PER_IMPORT] = [IS_FULL ? 200 : 50, 100];

// One word ties an article's title, content and tag together, and is in no other article.
const marked = (mark) => anArticle({ title: mark, content: `<p>${mark}</p>`, tags: [mark] });
const importFile = (round) =>
  scratchFile(
    'blog.xml',
    wxr(
      ...Array.from({ length: PER_IMPORT }, (_, index) => `i${round}x${index}z`).map((mark) =>
        wxrItem({
          title: mark,
          'content:encoded': mark,
          more: `<category>${mark}</category>${wxrComment(1)}`,
        }),
      ),
    ),
  );

it(`loses nothing that it acknowledged, and leaves nothing half done, in ${KILLS} kills`, async () => {
  const smtp = await startSmtp();
  const { server: first, admin } = await launchForDrill({ SMTP_URL: smtp.url });
  await command(
    first,
    'import',
    scratchFile(
      'list.csv',
      `email\n${Array.from({ length: SUBSCRIBERS }, (_, index) => `r${index}@example.com`).join('\n')}`,
    ),
    '--all-agreed',
  );
  const { id: editedId } = (await admin.call('POST', '/api/v1/articles', marked('e0z'))).json;
  await first.stop();

  const acknowledged = { posts: [], edits: [], comments: [], customers: [] };
  const writes = {
    posts: (mark) => admin.call('POST', '/api/v1/articles', marked(mark)),
    edits: (mark) => admin.call('PATCH', `/api/v1/articles/${editedId}`, marked(mark)),
    comments: (mark) => admin.submit('/submitComment', { articleId: editedId, comment: mark }),
    customers: (mark) => admin.submit('/customer/create', { firstName: mark }),
  };
  const [sends, files, refused] = [[], [], []];
  let serial = 0;
  async function keepWriting([kind, write]) {
    for (;;) {
      const mark = `${kind[0]}${++serial}z`;
      const answer = await write(mark).catch(() => undefined);
      if (!answer) return;
      (answer.status < 400 ? acknowledged[kind] : refused).push(mark);
    }
  }

  for (const [round, lifetime] of fc
    .sample(fc.noBias(fc.integer({ min: 50, max: 900 })), { seed: 1, numRuns: KILLS })
    .entries()) {
    files.push(importFile(round));
    const importing = launch('cli.js', ['import', files.at(-1)], first.settings);
    const server = await launchServer(first.settings);
    if (round % 5 === 0) sends.push(await sendArticle(admin, { title: `Send ${round}` }));
    const before = Object.values(acknowledged).map((marks) => marks.length);
    const writers = Object.entries(writes).map(keepWriting);
    // The clock starts once every kind of write is getting through.
    await until(() => Object.values(acknowledged).every((marks, kind) => marks.length > before[kind]));
    await sleep(lifetime);
    await Promise.all([server.stop('SIGKILL'), importing.stop('SIGKILL'), ...writers]);
  }
  await launchServer(first.settings);

  const articles = (await everyItem(admin, '/api/v1/articles')).filter(
    ({ title }) => !title.startsWith('Send'),
  );
  const comments = await everyItem(admin, '/api/v1/comments');
  const history = [];
  for (
    let page = 1, list;
    (list = await admin.get(`/articles/${editedId}/revisions?page=${page}`)).status === 200;
    page++
  ) {
    history.push(...list.texts('tbody small'));
  }
  const stored = {
    posts: articles.map(({ title }) => title),
    edits: history,
    comments: comments.map(({ comment }) => comment),
    customers: (await everyItem(admin, '/api/v1/customers?q=z')).map(({ firstName }) => firstName),
  };
  for (const [kind, marks] of Object.entries(acknowledged)) {
    const there = new Set(stored[kind]);
    expect([kind, marks.length > 0, marks.filter((mark) => !there.has(mark))]).toEqual([kind, true, []]);
  }

  if (IS_FULL) expect(stored.posts.filter((title) => title.startsWith('i')).length).toBeGreaterThan(0);
  const commented = new Set(comments.map(({ articleId }) => articleId));
  expect([
    refused,
    articles.filter(
      ({ id, title, content, tags }) =>
        content !== `<p>${title}</p>` ||
        tags.join() !== title ||
        (title.startsWith('i') && !commented.has(id)),
    ),
  ]).toEqual([[], []]);
  const found = async (mark) =>
    (await admin.get(`/api/v1/articles?q=${mark}`)).json.items.map(({ title }) => title).join();
  for (const { title } of articles) expect(await found(title)).toBe(title);
  for (const replaced of history.slice(1)) expect(await found(replaced)).toBe('');

  await command(first, 'import', files[0]);
  expect((await admin.get('/api/v1/articles?q=i0x')).json.total).toBe(PER_IMPORT);
  for (const path of sends) expect((await whenSend(admin, path)).counts).toEqual([SUBSCRIBERS, 0, 0, 0]);
  const distinct = (describe) => new Set(smtp.mails.map(describe)).size;
  const repeats = smtp.mails.length - sends.length * SUBSCRIBERS;
  expect([
    distinct(({ messageId }) => messageId),
    distinct(({ subject, recipient }) => subject + recipient),
  ]).toEqual(Array(2).fill(sends.length * SUBSCRIBERS));
  expect(repeats).toBeLessThanOrEqual(4 * KILLS);
  report(
    `${KILLS} kills: ${Object.values(acknowledged).flat().length} acknowledged writes, ${stored.posts.filter((title) => title.startsWith('i')).length} imported articles, ${smtp.mails.length - repeats} messages, ${repeats} repeated`,
  );
});
