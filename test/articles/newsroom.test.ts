import { anArticle, postArticle } from '../support/records.js';
import { startSite } from '../support/site.js';

let site, ada, bo, reader;
const edit = async (writer, { editPath }, fields) =>
  writer.submit(editPath, { ...(await writer.get(editPath)).formWith('title'), ...fields });

beforeAll(async () => {
  site = await startSite();
  [ada, bo, reader] = [
    await site.signedIn('editor', { name: 'Ada' }),
    await site.signedIn('editor', { name: 'Bo' }),
    site.visitor(),
  ];
});

it('saves a draft with a title alone, and dates it when it is published', async () => {
  const draft = await postArticle(ada, { status: 'draft', author: '', summary: '', content: '' });
  expect(draft.success.text).toContain('Your draft is saved');
  expect((await edit(ada, draft, { status: 'published' })).errorFor('content')).toBe(
    'Content must be specified',
  );

  const before = Date.now();
  await edit(ada, draft, anArticle({ status: 'published' }));

  expect(
    Date.parse((await reader.get(draft.path)).attributes('.articleDate', 'datetime')[0]),
  ).toBeGreaterThanOrEqual(before);
});

it('never blanks a published article by restoring its first draft', async () => {
  const draft = await postArticle(ada, { status: 'draft', content: '' });
  await edit(ada, draft, anArticle({ status: 'published' }));

  expect((await ada.submit(`/articles/${draft.id}/revisions/1/restore`)).status).toBe(409);
});

it('keeps an article editable that has grown past the limit by being stored', async () => {
  const { id } = await postArticle(ada, { content: 'x'.repeat(1024 * 1024) });

  expect((await ada.call('PATCH', `/api/v1/articles/${id}`, { title: 'Long' })).status).toBe(200);
});

it('previews without saving', async () => {
  const page = await ada.submit('/admin/preview', {
    title: 'Unsaved',
    content: 'One\n\nTwo<script>x()</script>',
  });

  expect([page.status, ...page.texts('#articleContent > *')]).toEqual([200, 'One', 'Two']);
  expect((await ada.get('/admin/articles')).text).not.toContain('Unsaved');
});

it('shows a page in the navigation, and not among the articles', async () => {
  await postArticle(ada, { title: 'About', kind: 'page' });
  const home = await reader.get('/');

  expect(home.texts('header nav a[href="/pages/about"]')).toEqual(['About']);
  expect(home.text).not.toContain('About');
  expect((await reader.get('/pages/about')).status).toBe(200);
});

it('folds many pages away in the header, and shows none to staff at work', async () => {
  const own = await startSite();
  const editor = await own.signedIn('editor');
  for (const title of 'ABCDE') await postArticle(editor, { title, kind: 'page' });
  const pageLinks = '.siteHeader nav > a[href^="/pages/"]';
  const home = await own.visitor().get('/');

  expect([home.texts(pageLinks), home.texts('.morePages a')]).toEqual([
    ['A', 'B', 'C'],
    ['D', 'E'],
  ]);
  expect((await editor.get('/admin')).texts('.siteHeader a[href^="/pages/"]')).toEqual([]);
});

it("links no tag of a page, since a tag's list holds only articles", async () => {
  const { path } = await postArticle(ada, { kind: 'page', status: 'draft', tags: 'Legal' });

  expect((await ada.get(path)).texts('[rel=tag]')).toEqual([]);
});

it.each([
  ['en', '03/10/2009 09:00 PM'],
  ['zh', '2009-03-10 21:00'],
  ['de', '10.03.2009 21:00'],
])('fills the date in as %s writes it, and keeps its seconds when it comes back', async (language, shown) => {
  const { id, editPath } = await postArticle(ada, { date: '2009-03-10T21:00:42Z', tags: '新闻、评论' });
  const form = (await ada.get(editPath, { 'accept-language': language })).formWith('title');
  await ada.submit(editPath, form);

  expect([form.date, (await ada.get(`/api/v1/articles/${id}`)).json]).toMatchObject([
    shown,
    { date: '2009-03-10T21:00:42Z', tags: ['新闻', '评论'] },
  ]);
});

it('redirects every old slug for good, and lets no other article take one', async () => {
  const article = await postArticle(ada, { slug: '旧' });
  await edit(ada, article, { slug: 'Second Try' });
  await edit(ada, article, { slug: 'third' });

  for (const slug of ['旧', 'second-try']) {
    expect(await reader.get(`/articles/${slug}`)).toMatchObject({ status: 301, location: '/articles/third' });
  }
  expect((await ada.submit('/post.htm', anArticle({ slug: 'second-try' }))).errorFor('slug')).toMatch(
    /has or had/,
  );
  expect((await postArticle(ada, { title: 'Second try' })).path).toBe('/articles/second-try-2');
  expect((await edit(ada, article, { slug: '旧' })).location).toBe(article.path);
});

it('shows the second of two writers both texts, and loses neither', async () => {
  const article = await postArticle(ada);
  const stale = (await bo.get(article.editPath)).formWith('title');
  await edit(ada, article, { content: '<p>Words by Ada</p>', slug: 'elsewhere' });

  const conflict = await bo.submit(article.editPath, { ...stale, content: '<p>Words by Bo</p>' });

  expect([conflict.status, conflict.valueOf('content')]).toEqual([409, '<p>Words by Bo</p>']);
  expect(conflict.texts('.conflict del')).toContain('elsewhere');
  expect(conflict.texts('.conflict .rescued')).toEqual(['<p>Words by Ada</p>']);
  expect((await bo.submit(article.editPath, conflict.formWith('title'))).status).toBe(303);
  expect((await bo.get(`/articles/${article.id}/revisions/2`)).text).toContain('Words by Ada');
});

it('keeps every save with who made it, shows what changed, and restores it', async () => {
  const article = await postArticle(ada, { content: '<p>The quick fox</p>' });
  await edit(bo, article, { content: '<p>The slow fox</p>' });
  const history = `/articles/${article.id}/revisions`;
  const change = await ada.get(`${history}/2`);

  expect((await ada.get(history)).texts('tbody td:nth-child(2)')).toEqual(['Bo', 'Ada']);
  expect([change.texts('del'), change.texts('ins')]).toEqual([['quick'], ['slow']]);
  await ada.submit(`${history}/1/restore`);
  expect((await reader.get(article.path)).text).toContain('The quick fox');
  expect((await ada.get(history)).texts('tbody tr')).toHaveLength(3);
});

it('brings an article back from the bin with its comments, and destroys only from there', async () => {
  const { id, path, title } = await postArticle(ada);
  await reader.submit('/submitComment', { articleId: id, comment: 'Still here' });
  expect((await ada.submit(`/articles/${id}/destroy`)).status).toBe(409);

  await ada.submit(`/articles/${id}/delete`);
  expect((await ada.get('/admin/articles?state=bin')).texts('.recordName')).toEqual([title]);
  await ada.submit(`/articles/${id}/restore`);
  expect((await reader.get(path)).text).toContain('Still here');

  await ada.submit(`/articles/${id}/delete`);
  await ada.submit(`/articles/${id}/destroy`);
  expect((await ada.submit(`/articles/${id}/restore`)).status).toBe(404);
});

it("filters the staff list, and shows an author nobody else's draft", async () => {
  await postArticle(ada, { title: 'Hidden', status: 'draft', tags: 'C++', author: 'Zoë' });
  await postArticle(ada, { title: 'Later', date: '2099-01-01', tags: 'C#', author: 'Zoë' });
  const titles = async (query, writer = ada) =>
    (await writer.get(`/admin/articles?${query}`)).texts('.recordName');

  expect(await titles('state=scheduled')).toEqual(['Later']);
  expect(await titles('tag=c%2B%2B')).toEqual(['Hidden']);
  expect(await titles('author=Zoë')).toEqual(['Later', 'Hidden']);
  expect(await titles('q=hidd')).toEqual(['Hidden']);
  expect(await titles('author=Zoë', await site.signedIn('author'))).toEqual([]);
});
