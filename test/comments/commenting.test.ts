import { SettingsService } from '../../src/settings/index.js';
import { postArticle } from '../support/records.js';
import { startSite } from '../support/site.js';

let site, editor, article;
const comment = (visitor, fields) => visitor.submit('/submitComment', { articleId: article.id, ...fields });

beforeAll(async () => {
  site = await startSite();
  editor = await site.signedIn('editor');
});
beforeEach(async () => (article = await postArticle(editor)));

it('shows a comment under its article, as plain text', async () => {
  const reader = site.visitor();
  const page = await reader.follow(comment(reader, { name: '<i>王芳</i>', comment: '<b>Well</b> said 🎉' }));

  expect(page.notice).toBe('Thank you. Your comment is published.');
  expect(page.texts('.comment .plainText')).toEqual(['<b>Well</b> said 🎉']);
  expect(page.texts('.comment b')).toEqual(['<i>王芳</i>']);
});

it('names the restricted words, and keeps the text', async () => {
  const page = await comment(site.visitor(), { comment: 'This is BANNED.' });

  expect([page.status, page.errorFor('comment'), page.valueOf('comment')]).toEqual([
    422,
    'Contains restricted words: banned',
    'This is BANNED.',
  ]);
});

it.each([
  ['A classic assessment', 303],
  ['ASS!', 422],
  ['ａｓｓ', 422],
  ['这是禁词吗', 422],
  ['他是ass吗', 422],
])('matches whole words: %s', async (text, status) => {
  await site.app.get(SettingsService).change({ restrictedWords: ['ass', '禁词', 'banned'] });

  expect((await comment(site.visitor(), { comment: text })).status).toBe(status);
});

it('hands the text back when the article is gone', async () => {
  const page = await comment(site.visitor(), { articleId: 'gone', comment: 'A long thought' });

  expect([page.status, ...page.texts('.rescued')]).toEqual([404, 'A long thought']);
});

it('takes ten a minute from a reader, and any number from staff', async () => {
  const reader = site.visitor();
  for (let count = 0; count < 10; count++) {
    expect((await comment(reader, { comment: `No. ${count}` })).status).toBe(303);
  }
  const page = await comment(reader, { comment: 'One more' });

  expect([page.status, page.valueOf('comment')]).toEqual([429, 'One more']);
  expect(Number(page.headers.get('retry-after'))).toBeGreaterThan(0);
  for (let count = 0; count < 11; count++) {
    expect((await comment(editor, { comment: `No. ${count}` })).status).toBe(303);
  }
});

it('lets staff delete a comment', async () => {
  await comment(site.visitor(), { comment: 'Rude' });
  const [action] = (await editor.get(article.path)).attributes('.comment form', 'action');

  expect((await editor.follow(editor.submit(action))).texts('.comment')).toEqual([]);
});
