import { postArticle } from '../support/records.js';
import { whenSend } from '../support/sends.js';
import { startSite } from '../support/site.js';
import { startSmtp } from '../support/smtp.js';
import { tablesHolding } from '../support/tables.js';
import { importInto } from '../support/transfer.js';
import { until } from '../support/until.js';

let smtp, site, editor, article, path, accept;

const subscribe = (count) =>
  importInto(
    site,
    `Email\n${Array.from({ length: count }, (_, index) => `r${index}@example.com`).join('\n')}`,
    { allAgreed: true },
  );
const change = (json) => editor.call('PATCH', `/api/v1/articles/${article.id}`, json);

beforeEach(async () => {
  smtp = await startSmtp();
  site = await startSite({ SMTP_URL: smtp.url });
  editor = await site.signedIn('editor');
  await subscribe(40);
  const accepted = new Promise((resolve) => (accept = resolve));
  smtp.beforeAccepting = () => accepted;
  article = await postArticle(editor, { content: 'Regrettable words' });
  path = (await editor.submit('/admin/newsletter/send', { articleId: article.id })).location;
  await until(() => smtp.mails.length === 4);
});

it.each([
  ['unpublished', () => change({ status: 'draft' }), () => change({ status: 'published' })],
  ['put off', () => change({ date: '2999-01-01' }), () => change({ date: '2020-01-01' })],
  [
    'binned',
    () => editor.submit(`/articles/${article.id}/delete`),
    () => editor.submit(`/articles/${article.id}/restore`),
  ],
])(
  'pauses when its article is %s, says why, and resumes only once it is back',
  async (_, withdraw, bringBack) => {
    await withdraw();
    accept();
    await editor.submit(`${path}/resume`);
    await until(async () => (await whenSend(editor, path, 'Paused')).counts[0] === 4);

    expect((await editor.get(path)).texts('#reason')[0]).toMatch(/no longer published/);
    expect(smtp.mails).toHaveLength(4);

    await bringBack();
    await editor.submit(`${path}/resume`);
    expect((await whenSend(editor, path)).counts).toEqual([40, 0, 0, 0]);
    expect(new Set(smtp.recipients()).size).toBe(smtp.mails.length);
  },
);

it('ends, and keeps none of the text, when its article is destroyed', async () => {
  await editor.submit(`/articles/${article.id}/delete`);
  await editor.submit(`/articles/${article.id}/destroy`);
  accept();
  await until(async () => (await whenSend(editor, path, 'Cancelled')).counts[0] === 4);

  expect((await editor.get(path)).texts('#reason')[0]).toMatch(/was deleted/);
  expect(await tablesHolding(site, /regrettable/i)).toEqual([]);
});
