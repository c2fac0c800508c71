import { anArticle, postArticle } from '../support/records.js';
import { startSite } from '../support/site.js';

let site, editor, original, chinese;

beforeEach(async () => {
  site = await startSite();
  editor = await site.signedIn('editor');
  await postArticle(editor, { title: 'Alone', date: '2020-01-01' });
  original = await postArticle(editor, { title: 'Weather', tags: 'sky, only-original' });
  chinese = await postArticle(editor, {
    title: '天气',
    tags: 'sky',
    language: 'zh_hans',
    translationOf: original.id,
  });
});

const listed = async (path, language) =>
  (await site.visitor({ 'accept-language': language }).get(path)).texts('.teaser h2, item > title');
const patch = ({ id }, json) => editor.call('PATCH', `/api/v1/articles/${id}`, json);

it.each([
  ['/', 'en', ['Weather', 'Alone']],
  ['/', 'zh', ['天气', 'Alone']],
  ['/', 'de', ['Weather', 'Alone']],
  ['/tags/sky', 'zh', ['天气']],
  ['/tags/only-original', 'zh', ['Weather']],
  ['/authors/ada', 'zh', ['天气', 'Alone']],
  ['/feed.xml', 'zh', ['天气', 'Alone']],
])('lists each story once at %s for a reader of %s', async (path, language, titles) => {
  expect(await listed(path, language)).toEqual(titles);
});

it('lists whichever is public when the other is not', async () => {
  await patch(chinese, { status: 'draft' });
  expect([
    await listed('/', 'zh'),
    (await site.visitor().get(original.path)).texts('.translations a'),
  ]).toEqual([['Weather', 'Alone'], []]);
  await patch(chinese, { status: 'published' });
  await patch(original, { status: 'draft' });
  expect(await listed('/', 'en')).toEqual(['天气', 'Alone']);
});

it('gives readers a switch, and search engines hreflang', async () => {
  const page = await site.visitor().get(chinese.path);

  expect([
    page.texts('.translations a'),
    page.attributes('.article', 'lang'),
    page.texts('.neighbours a'),
  ]).toEqual([['English', '简体中文'], ['zh-Hans'], ['← Previous Alone']]);
  expect(page.attributes('link[hreflang]', 'hreflang')).toEqual(['en', 'x-default', 'zh-Hans']);
  expect(page.attributes('link[hreflang]', 'href')).toEqual(
    [original, original, chinese].map(({ path }) => site.url + path),
  );
});

it.each([{ content: '新' }, { upToDate: 'yes' }])(
  'flags a translation when the words of its original change, until %j',
  async (answer) => {
    const flags = async () => (await editor.get('/admin/articles')).texts('tbody .badge.paused');
    await patch(original, { tags: ['other'] });
    expect(await flags()).toEqual([]);

    await patch(original, { content: 'Rain' });
    expect([await flags(), (await editor.get(chinese.editPath)).notice]).toEqual([
      ['Original has changed'],
      expect.stringMatching(/original has changed/),
    ]);
    expect((await patch(chinese, { tags: [] })).json.isOutdated).toBe(true);

    await patch(chinese, answer);
    expect(await flags()).toEqual([]);
  },
);

it('refuses what would make no sense, and says why', async () => {
  const refusal = async (fields) =>
    (await editor.call('POST', '/api/v1/articles', anArticle(fields))).json.errors[0].key;

  expect(await refusal({ language: 'Klingon!' })).toBe('translation.notALanguage');
  expect(await refusal({ translationOf: original.id })).toBe('translation.missingLanguage');
  expect(await refusal({ translationOf: original.id, language: 'en' })).toBe('translation.languageTaken');
  expect(await refusal({ translationOf: 'nothing', language: 'de' })).toBe('translation.unknownOriginal');
  expect((await patch(original, { translationOf: chinese.id, language: 'fr' })).json.errors[0].key).toBe(
    'translation.isOriginal',
  );
});

it('begins a translation as a copy, ties it to the true original, and keeps the story together when that is gone', async () => {
  const form = (await editor.get(`/post.htm?translationOf=${chinese.id}`)).formWith('title');
  expect(form).toMatchObject({ title: '天气', translationOf: original.id });
  await postArticle(editor, { ...form, title: 'Wetter', language: 'de', translationOf: chinese.id });

  await editor.submit(`/articles/${original.id}/delete`);
  await editor.submit(`/articles/${original.id}/destroy`);

  expect([await listed('/', 'de'), await listed('/', 'en')]).toEqual([
    ['Wetter', 'Alone'],
    ['天气', 'Alone'],
  ]);
});
