import { postArticle } from '../support/records.js';
import { startSite } from '../support/site.js';
import { xmlTexts } from '../support/xml.js';

let site, author, reader;

beforeAll(async () => {
  site = await startSite();
  author = await site.signedIn('author');
  reader = site.visitor();
});

it('says what to do while there is no article', async () => {
  const page = await reader.get('/');

  expect(page.text).toContain('Nothing has been published yet');
  expect(page.texts('.siteName')).toEqual(['GEEK NEWS']);
  expect(page.texts('footer p')[0]).toMatch(/^© \d{4} GEEK NEWS$/);
});

it('lists 20 a page, newest first, and loses none of equal date', async () => {
  for (let number = 1; number <= 24; number++) {
    await postArticle(author, { title: `Same ${number}`, date: '03/10/2009' });
  }
  await postArticle(author, { title: 'Newest', date: '03/10/2009 09:00 PM' });
  const [first, second] = await Promise.all([reader.get('/home.htm'), reader.get('/?page=2')]);
  const titles = [...first.texts('.article h2'), ...second.texts('.article h2')];

  expect(first.texts('.article h2')).toHaveLength(20);
  expect(titles).toEqual(['Newest', ...Array.from({ length: 24 }, (_, index) => `Same ${24 - index}`)]);
  expect(['.articleAuthor', '.articleDate', '.articleSummary'].map((part) => first.texts(part)[0])).toEqual([
    'Ada',
    'March 10, 2009 at 9:00 PM',
    'In short',
  ]);
  expect(first.attributes('a[rel=next]', 'href')).toEqual(['/home.htm?page=2']);
});

it.each([
  '/?page=3',
  '/?page=0',
  '/?page=-1',
  '/?page=1e99',
  '/?page=1&page=2',
  '/article.htm',
  '/article.htm?id=%00',
  '/articles/%00',
  '/article.xml?id=1',
])('answers %s with the page for 404', async (path) => {
  const page = await reader.get(path);

  expect([page.status, page.texts('h1')[0]]).toEqual([404, 'Page not found']);
});

it('writes XML that parses strictly, whatever an article holds', async () => {
  const { id } = await postArticle(author, {
    title: 'Bell\u0007 <&> \uffff',
    content: '<p>form\u000cfeed ]]> <a title="]]>">end</a></p>',
  });
  const one = await reader.get(`/article.xml?id=${id}`);

  expect(one.headers.get('content-type')).toBe('application/xml; charset=utf-8');
  expect(xmlTexts(one.body, 'title')[0]).toMatch(/^Bell\s+<&>/);
  expect(xmlTexts(one.body, 'content')[0]).toContain('<a title="]]>">end</a>');
  expect(xmlTexts((await reader.get('/home.xml')).body, 'id')).toHaveLength(20);
});
