import { anImage, uploadImage } from '../support/images.js';
import { anArticle, postArticle } from '../support/records.js';
import { startSite } from '../support/site.js';

let site, author, admin, src;

beforeEach(async () => {
  site = await startSite();
  [author, admin] = [await site.signedIn('author'), await site.signedIn('admin')];
  src = await uploadImage(author);
});

const remove = async () => [
  (await author.submit(`/admin/media/${src.slice(7, 27)}/delete`)).status,
  (await site.visitor().get(src)).status,
];

it.each([
  ['uploaded as a cover', async () => admin.upload('/post.htm', anArticle({ coverFile: await anImage() }))],
  ['uploaded for an article that is not saved yet', () => uploadImage(admin)],
  ['put into a draft', () => postArticle(admin, { status: 'draft', content: `<img src="${src}">` })],
  [
    'shown in a smaller width',
    () => postArticle(admin, { content: `<img src="${src.replace('.webp', '-480.webp')}">` }),
  ],
  ['made the logo', () => admin.submit('/admin/settings', { logo: src })],
])("keeps an author's image that someone else has %s", async (_, use) => {
  await use();

  expect(await remove()).toEqual([403, 200]);
  expect((await author.get('/admin/media')).texts('.gallery summary')).toEqual([]);
});

it('lets an author delete one that only they use', async () => {
  await postArticle(author, { cover: src });

  expect(await remove()).toEqual([303, 404]);
});

it('shows an author their own images and the published ones', async () => {
  const other = (name, background) => uploadImage(admin, { name, background });
  await postArticle(admin, { cover: await other('published', 'red') });
  await postArticle(admin, { cover: await other('draft', 'green'), status: 'draft' });
  await postArticle(admin, { cover: await other('scheduled', 'blue'), date: '2999-01-01' });
  await other('unused', 'black');
  await other('also mine', 'white');
  await uploadImage(author, { background: 'white' });

  expect((await author.get('/admin/media')).texts('.gallery h2')).toEqual([
    'also mine',
    'published',
    'photo.png',
  ]);
  expect((await admin.get('/admin/media')).texts('.gallery h2')).toHaveLength(6);
});
