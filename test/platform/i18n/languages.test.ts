import { postArticle } from '../../support/records.js';
import { startSite } from '../../support/site.js';

let site, article;

beforeAll(async () => {
  site = await startSite();
  article = await postArticle(await site.signedIn('author'), { date: '2009-03-10 21:00' });
});

it.each([
  ['de-AT,en;q=0.5', 'de', '10. März 2009 um 21:00'],
  ['zh-CN', 'zh-Hans', '2009年3月10日 21:00'],
  ['fr', 'en', 'March 10, 2009 at 9:00 PM'],
])('answers a browser that asks for %s', async (asked, tag, date) => {
  const page = await site.visitor().get('/', { 'accept-language': asked });

  expect([page.attributes('html', 'lang')[0], page.texts('.articleDate')[0]]).toEqual([tag, date]);
});

it('remembers ?lang=, for messages and plurals too', async () => {
  const reader = site.visitor({ 'accept-language': 'zh' });
  await reader.get('/?lang=de');
  const comment = (text) => reader.submit('/submitComment', { articleId: article.id, comment: text });

  expect((await comment('')).errorFor('comment')).toMatch(/Kommentar/);
  expect((await reader.follow(comment('Eins'))).texts('#comments h2')[0]).toBe('1 Kommentar');
  expect((await reader.follow(comment('Zwei'))).texts('#comments h2')[0]).toBe('2 Kommentare');
});
