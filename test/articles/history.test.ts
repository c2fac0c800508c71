import fc from 'fast-check';
import { wordChanges } from '../../src/articles/history/word-changes.js';
import { anArticle, postArticle } from '../support/records.js';
import { startSite } from '../support/site.js';

let author;

beforeAll(async () => {
  author = await (await startSite()).signedIn('author');
});

const saveAsShown = async ({ editPath }, changes) =>
  author.submit(editPath, { ...(await author.get(editPath)).formWith('title'), ...changes });

it('keeps long content editable without letting the limit grow', async () => {
  const article = await postArticle(author, { content: 'a&'.repeat(300_000) });
  const { content } = (await author.get(article.editPath)).formWith('title');

  expect(
    (await saveAsShown(article, { content: 'a&'.repeat(content.length / 2) })).errorFor('content'),
  ).toMatch(/too long/);
  expect((await saveAsShown(article, { content: `${content}<p>One more line</p>` })).status).toBe(303);
  expect((await saveAsShown(article, { title: 'Still editable' })).status).toBe(303);
});

it('refuses content whose escapes would make it too long to edit', async () => {
  expect(
    (await author.submit('/post.htm', anArticle({ content: '&'.repeat(1_000_000) }))).errorFor('content'),
  ).toMatch(/too long/);
});

it.each(['published', 'draft'])(
  'keeps no revision of a save that changes nothing in what is %s',
  async (status) => {
    const article = await postArticle(author, { status, content: 'One\n\nTwo & three', tags: 'a, b' });
    const api = `/api/v1/articles/${article.id}`;
    const before = await author.get(api);

    await saveAsShown(article, { status });
    await saveAsShown(article, { status, content: article.content });
    await author.call('PUT', api, { ...before.json, date: undefined });
    await author.submit(`/articles/${article.id}/revisions/1/restore`);

    expect((await author.get(`/articles/${article.id}/revisions`)).texts('tbody tr')).toHaveLength(1);
    expect((await author.get(api)).headers.get('etag')).toBe(before.headers.get('etag'));
  },
);

it.each([
  ['different', (index) => `Paragraph ${index} says that item ${index * 7} is in its place today.`],
  ['equal', () => 'The same words stand in every single one of these paragraphs.'],
])('shows a word added to each of 2,000 %s paragraphs', async (_, sentence) => {
  const text = (extra) =>
    Array.from({ length: 2000 }, (_, index) => `<p>${extra}${sentence(index)}</p>`).join('');
  const article = await postArticle(author, { content: text('') });
  await saveAsShown(article, { content: text('Indeed ') });

  const page = await author.get(`/articles/${article.id}/revisions/2`);

  expect([page.texts('ins'), page.texts('del')]).toEqual([Array(2000).fill('Indeed'), []]);
});

it('accounts for every word of both texts', () => {
  const text = fc
    .array(fc.constantFrom('a ', 'b ', 'the ', '東', '.', '\n', 'word '), { maxLength: 700, size: 'max' })
    .map((words) => words.join(''));
  const without = (changes, side) => changes.flatMap((change) => (change[side] ? [] : change.text)).join('');

  fc.assert(
    fc.property(text, text, (before, after) => {
      const changes = wordChanges(before, after);
      expect([without(changes, 'added'), without(changes, 'removed')]).toEqual([before, after]);
    }),
    { seed: 12, numRuns: 40 },
  );
});
