import { afterTime } from '../support/clock.js';
import { anArticle, postArticle } from '../support/records.js';
import { startSite } from '../support/site.js';

let site, author, reader;

beforeAll(async () => {
  site = await startSite({ TIME_ZONE: 'America/New_York' });
  author = await site.signedIn('author', { name: 'Ada Lovelace' });
  reader = site.visitor();
});

it('posts an article that readers find by slug and by id', async () => {
  const answer = await author.submit(
    '/post.htm',
    anArticle({ title: 'Hello, World', content: 'One\n\nTwo' }),
  );
  const [, id] = /^\/postSuccess\.htm\?id=(\w+)$/.exec(answer.location);

  expect(answer.status).toBe(303);
  for (const path of ['/articles/hello-world', `/article.htm?id=${id}`]) {
    const page = await reader.get(path);
    expect(page.texts('.article h1')).toEqual(['Hello, World']);
    expect(page.texts('#articleContent p')).toEqual(['One', 'Two']);
    expect(page.texts('#mainContent a[href="/"]')).toEqual(['Home']);
  }
});

it("prefills the author with the user's name", async () => {
  expect((await author.get('/post.htm')).valueOf('author')).toBe('Ada Lovelace');
});

it('shows every error at once, with a linked summary', async () => {
  const page = await author.submit('/post.htm', {
    title: ' ',
    author: '\u200b',
    content: '<script>alert(1)</script>',
  });

  expect(page.status).toBe(422);
  expect(page.texts('.validationError').sort()).toEqual([
    'A summary must be specified',
    'A title must be specified',
    'An author must be specified',
    'Content must be specified',
  ]);
  expect(page.attributes('.errorSummary a', 'href')).toEqual(['#title', '#author', '#summary', '#content']);
  expect(page.texts('title')[0]).toMatch(/^Error:/);
});

it('keeps the text, line for line, when the title is missing', async () => {
  const content = '<pre>a\n  b</pre></textarea> 中文 🎉';
  const page = await author.submit('/post.htm', anArticle({ title: ' ', content }));

  expect(page.errorFor('title')).toBe('A title must be specified');
  expect(page.valueOf('content')).toBe(content);
});

it.each([
  ['title', 'x'.repeat(301), /at most 300/],
  ['summary', 'x'.repeat(2001), /at most 2,000/],
  ['content', 'x'.repeat(1024 * 1024 + 1), /1 MB/],
  ['content', `${'<div>'.repeat(101)}x`, /100 elements deep/],
  ['date', '02/30/2027', /does not exist/],
  ['date', '03/14/2027 02:30 AM', /clocks skip/],
  ['date', 'soon', /Enter a date/],
])('refuses a wrong %s (%#) and keeps it', async (field, value, message) => {
  const page = await author.submit('/post.htm', anArticle({ [field]: value }));

  expect(page.status).toBe(422);
  expect(page.errorFor(field)).toMatch(message);
  expect(page.valueOf(field) === value).toBe(true);
});

it('accepts what is just within the limits, and an image alone', async () => {
  const longest = anArticle({ title: `x${'🎉'.repeat(299)}`, content: `${'<div>'.repeat(100)}x` });

  expect((await author.submit('/post.htm', longest)).status).toBe(303);
  expect((await author.submit('/post.htm', anArticle({ content: '<img src="/a.png">' }))).status).toBe(303);
});

it("reads and shows dates in the site's zone", async () => {
  const { path } = await postArticle(author, { date: '03/15/2027 09:00 AM' });
  const page = await author.get(path);

  expect(page.attributes('.articleDate', 'datetime')).toEqual(['2027-03-15T13:00:00Z']);
  expect(page.texts('.articleDate')[0]).toContain('9:00 AM');
});

it('keeps a scheduled article from the public until its date, across a restart', async () => {
  const date = new Date(Date.now() + 60_000).toISOString();
  const { path, success } = await postArticle(author, { date });

  expect(success.text).toContain('Your article is scheduled');
  expect((await reader.get(path)).status).toBe(404);
  await site.stop();
  await afterTime(120_000, async () => {
    await site.start();
    expect(Date.parse((await reader.get(path)).attributes('.articleDate', 'datetime')[0])).toBe(
      Date.parse(date),
    );
  });
  await site.restart();
});

it('leaves the instant as it was when an article is edited', async () => {
  const { path, editPath } = await postArticle(author);
  const before = (await reader.get(path)).attributes('.articleDate', 'datetime');
  const form = (await author.get(editPath)).formWith('title');
  const page = await author.follow(author.submit(editPath, { ...form, title: 'Better' }));

  expect(page.texts('.article h1')).toEqual(['Better']);
  expect(page.attributes('.articleDate', 'datetime')).toEqual(before);
});

it('gives unique slugs that keep their script', async () => {
  const paths = [];
  for (const title of ['東京の天気', '???', '???']) paths.push((await postArticle(author, { title })).path);

  expect(paths.map(decodeURI)).toEqual(['/articles/東京の天気', '/articles/article', '/articles/article-2']);
  for (const path of paths) expect((await reader.get(path)).status).toBe(200);
});

it('lets authors change only their own articles, and editors all', async () => {
  const { id, path, editPath } = await postArticle(author);
  const other = await site.signedIn('author');

  expect((await other.get(editPath)).status).toBe(403);
  expect((await other.submit(editPath, anArticle())).status).toBe(403);
  expect((await other.submit(`/articles/${id}/delete`)).status).toBe(403);
  expect((await (await site.signedIn('editor')).submit(`/articles/${id}/delete`)).status).toBe(303);
  expect((await reader.get(path)).status).toBe(404);
});
