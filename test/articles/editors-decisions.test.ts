import { postArticle } from '../support/records.js';
import { startSite } from '../support/site.js';

let site, author, editor, article;

beforeAll(async () => {
  site = await startSite();
  [author, editor] = [await site.signedIn('author'), await site.signedIn('editor')];
});
beforeEach(async () => {
  article = await postArticle(author);
});

const patch = (who, json, { id } = article) => who.call('PATCH', `/api/v1/articles/${id}`, json);
const act = async (who, verb) => (await who.submit(`/articles/${article.id}/${verb}`)).status;
const menu = async () => (await site.visitor().get('/')).texts('.siteHeader a[href^="/pages/"]');

it('keeps in the bin what an editor has put there, and only that', async () => {
  expect([await act(author, 'delete'), await act(author, 'restore')]).toEqual([303, 303]);
  await act(editor, 'delete');

  expect([await act(author, 'restore'), await act(author, 'destroy')]).toEqual([403, 403]);
  expect((await author.get('/admin/articles?state=bin')).texts('tbody .badge')).toEqual([
    'Binned by an editor',
  ]);
  expect([await act(editor, 'restore'), await act(author, 'delete'), await act(author, 'restore')]).toEqual([
    303, 303, 303,
  ]);
});

it.each([
  [{ status: 'draft' }, { status: 'published' }, 'hold.publication'],
  [{ date: '2999-01-01' }, { date: '2020-01-01' }, 'hold.date'],
  [{ commenting: 'closed' }, { commenting: 'open' }, 'hold.comments'],
])("lets an editor's %j stand until an editor undoes it", async (decision, undoing, key) => {
  await patch(editor, decision);

  expect((await patch(author, undoing)).json.errors).toMatchObject([{ key }]);
  expect((await patch(author, { summary: 'Better' })).json).toMatchObject({ summary: 'Better' });
  await act(author, 'delete');
  await act(author, 'restore');
  expect((await patch(author, undoing)).status).toBe(422);

  await patch(editor, undoing);
  expect([(await patch(author, decision)).status, (await patch(author, undoing)).status]).toEqual([200, 200]);
});

it('lets an author take a delayed article back, but not publish it early that way', async () => {
  await patch(editor, { date: '2999-01-01' });

  expect((await patch(author, { status: 'draft' })).status).toBe(200);
  expect((await patch(author, { status: 'published', date: '2020-01-01' })).status).toBe(422);
});

it("puts an author's page into the menu only once an editor has saved it", async () => {
  const page = await postArticle(author, { kind: 'page', title: 'Mine', date: '1990-01-01' });
  await patch(author, { kind: 'page' });

  expect(page.success.text).toContain("joins the site's menu once an editor");
  expect([(await site.visitor().get(page.path)).status, await menu()]).toEqual([200, []]);

  await patch(editor, {}, page);
  expect(await menu()).toEqual(['Mine']);
  expect((await patch(author, { title: 'Buy now', date: '1980-01-01' }, page)).json.errors).toMatchObject([
    { field: 'title' },
    { field: 'date' },
  ]);
  expect((await patch(author, { content: 'New words' }, page)).status).toBe(200);
});

it("has staff comment under their own name, and keeps a colleague's comment from an author", async () => {
  const comment = async (who) =>
    (await who.call('POST', '/api/v1/comments', { articleId: article.id, comment: 'Hm', name: 'The boss' }))
      .json;
  const [own, colleagues] = [await comment(author), await comment(editor)];
  await author.submit('/submitComment', { articleId: article.id, comment: 'Hm', name: 'The boss' });
  await editor.call('PATCH', `/api/v1/comments/${own.id}`, { name: 'The boss' });
  const page = await author.get(article.path);

  expect(page.texts('.comment b')).toEqual(['An author', 'An editor', 'An author']);
  expect([page.valueOf('name'), page.texts('.comment summary').length]).toEqual([undefined, 2]);
  expect((await author.submit(`/comments/${colleagues.id}/delete`)).status).toBe(403);
  expect((await author.submit(`/comments/${own.id}/delete`)).status).toBe(303);
});
