import sharp from 'sharp';
import { anImage, uploadImage } from '../support/images.js';
import { anArticle, postArticle } from '../support/records.js';
import { startSite } from '../support/site.js';

let site, author, reader;

beforeAll(async () => {
  site = await startSite();
  [author, reader] = [await site.signedIn('author'), site.visitor()];
});

it.each([40, 2000])(
  'turns a photo of %i pixels upright in every size, without its position',
  async (width) => {
    const photo = await sharp({ create: { width, height: width / 2, channels: 3, background: 'red' } })
      .withExif({ IFD3: { GPSLatitude: '51/1 30/1 0/1' } })
      .withMetadata({ orientation: 6 })
      .jpeg()
      .toBuffer();
    const { src } = (
      await author.upload('/admin/media/inline', { imageFile: new File([photo], 'photo.jpg') })
    ).json;
    const page = await reader.get((await postArticle(author, { content: `<img src="${src}">` })).path);
    const image = page.$('#articleContent img').attr();

    expect(image).toMatchObject({ width: String(width / 2), height: String(width), loading: 'lazy' });
    for (const candidate of image.srcset.split(', ')) {
      const file = await reader.get(candidate.split(' ')[0]);
      const facts = await sharp(file.bytes).metadata();
      expect([facts.format, facts.height / facts.width, facts.exif, `${facts.width}w`]).toEqual([
        'webp',
        2,
        undefined,
        candidate.split(' ')[1],
      ]);
      expect(file.headers.get('cache-control')).toContain('immutable');
    }
  },
);

it.each([
  ['<svg xmlns="http://www.w3.org/2000/svg" width="9" height=', /looks like a SVG image, but cannot be read/],
  ['%PDF-1.4\n', /not an image.*PDF/],
  ['just text', /not an image/],
  ['', /not an image/],
  [Buffer.alloc(25 * 1024 * 1024 + 1), /25 MB/],
])('refuses a file by its content (%#), and keeps the text', async (bytes, message) => {
  const page = await author.upload('/post.htm', {
    coverFile: new File([bytes], 'cover.png'),
    ...anArticle({ title: '', content: 'Long draft' }),
  });

  expect([page.status, page.valueOf('content'), page.errorFor('title')]).toEqual([
    422,
    'Long draft',
    'A title must be specified',
  ]);
  expect(page.errorFor('cover')).toMatch(message);
});

it('keeps the cover of a rejected form, lists where it is used, and lets only its owner delete it', async () => {
  const rejected = await author.upload('/post.htm', {
    ...anArticle({ title: '' }),
    coverFile: await anImage({ name: '封面.png' }),
  });
  const { path } = await postArticle(author, { ...rejected.formWith('title'), title: 'Covered' });
  const page = await reader.get(path);
  const library = await author.get('/admin/media');
  const [remove] = library.attributes('.gallery form', 'action');

  expect(
    (await reader.get(page.attributes('[property="og:image"]', 'content')[0])).headers.get('content-type'),
  ).toBe('image/jpeg');
  expect(library.texts('.gallery li')[0]).toMatch(/封面\.png.*Used in: Covered/);
  expect((await (await site.signedIn('author')).submit(remove)).status).toBe(403);
  expect((await author.submit(remove)).status).toBe(303);
  expect((await reader.get(page.attributes('.cover', 'src')[0])).status).toBe(404);
});

it("does not name someone else's draft as a use", async () => {
  await postArticle(author, {
    title: 'Secret plan',
    status: 'draft',
    cover: await uploadImage(author, { background: 'green' }),
  });

  const colleague = await site.signedIn('author');
  await uploadImage(colleague, { background: 'green' });

  expect((await colleague.get('/admin/media')).texts('.gallery li')[0]).toMatch(
    /Used in: someone's unpublished article$/,
  );
});

it('keeps its own images when BASE_URL changes', async () => {
  const before = await startSite({ BASE_URL: 'http://127.0.0.1:$PORT/old' });
  const writer = await before.signedIn('author');
  const { path } = await postArticle(writer, { content: `<img src="${await uploadImage(writer)}">` });
  await before.stop();

  const after = await startSite({ ...before.environment, BASE_URL: 'http://127.0.0.1:$PORT/new' });
  const { src, srcset } = (await after.visitor().get(path)).$('#articleContent img').attr();

  expect(srcset).toMatch(/^\/new\/media\/\S+ 480w, \/new\/media/);
  expect((await after.visitor().get(new URL(src, after.url).href)).status).toBe(200);
});

it('carries the text of a multipart form through signing in', async () => {
  const page = await reader.upload('/post.htm', {
    coverFile: await anImage(),
    ...anArticle({ content: 'Long draft' }),
  });

  expect(page.valueOf('carried[content]')).toBe('Long draft');
});
