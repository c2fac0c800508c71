import { join } from 'node:path';
import sharp from 'sharp';
import { aHeic, aPdf, aSound } from '../support/files.js';
import { anImage, uploadImage } from '../support/images.js';
import { postArticle } from '../support/records.js';
import { startSite } from '../support/site.js';
import { scratchFile, scratchFolder } from '../support/storage.js';
import { command, exported } from '../support/transfer.js';
import { until } from '../support/until.js';

const SIZE = 1_300_000;
let site, author, reader, pdf, bytes;

const upload = (file) => author.upload('/admin/media/inline', { file });
const idOf = (src) => /[0-9a-f]{20}/.exec(src)[0];
const centreOf = async (src) => {
  const { data, info } = await sharp((await reader.get(src)).bytes)
    .removeAlpha()
    .resize(1, 1)
    .raw()
    .toBuffer({ resolveWithObject: true });
  return [...data.subarray(0, info.channels)].map((value) => Math.round(value / 64));
};

beforeAll(async () => {
  site = await startSite();
  [author, reader] = [await site.signedIn('author'), site.visitor()];
  bytes = Buffer.from(await aPdf(SIZE).arrayBuffer());
  pdf = (await upload(aPdf(SIZE, 'Jahresbericht für 2026.pdf'))).json.src;
});

it('turns HEIC and SVG into pixels, and an SVG reads no other file', async () => {
  const secret = scratchFile(
    'secret.png',
    Buffer.from(await (await anImage({ background: 'red' })).arrayBuffer()),
  );
  const svg = `<?xml version="1.0"?><!-- Logo --><svg xmlns="http://www.w3.org/2000/svg" width="300" height="100"><script>x()</script><rect width="300" height="100" fill="#0f0"/><image width="300" height="100" href="file://${secret}"/></svg>`;
  const [photo, logo] = [
    (await upload(aHeic())).json.src,
    (await upload(new File([svg], 'logo.svg'))).json.src,
  ];

  expect([photo, await centreOf(photo)]).toEqual([expect.stringMatching(/-64x48\.webp$/), [0, 0, 4]]);
  expect([logo, await centreOf(logo)]).toEqual([expect.stringMatching(/-600x200\.webp$/), [0, 4, 0]]);
});

it('keeps the original of an image private, and makes the sizes again from it', async () => {
  const file = await anImage({ background: 'teal' });
  const { src } = (await upload(file)).json;
  const path = `/admin/media/${idOf(src)}`;
  await site.database.deleteFrom('mediaFiles').where('mediaId', '=', idOf(src)).execute();

  expect((await author.get(`${path}/original`)).bytes.equals(Buffer.from(await file.arrayBuffer()))).toBe(
    true,
  );
  expect((await reader.get(`/media/files/${idOf(src)}/photo.png`)).status).toBe(404);
  expect((await (await site.signedIn('author')).get(`${path}/original`)).status).toBe(403);
  await author.submit(`${path}/remake`);
  expect((await reader.get(src)).status).toBe(200);
});

it('serves a file whole, under our type, and never as a page', async () => {
  const answer = await reader.get(pdf.replace(/[^/]+$/, 'evil.html'));

  expect(answer.bytes.equals(bytes)).toBe(true);
  expect(Object.fromEntries(answer.headers)).toMatchObject({
    'content-type': 'application/pdf',
    'content-disposition': expect.stringMatching(/^attachment; filename="Jahresbericht/),
    'content-security-policy': expect.stringMatching(/^sandbox/),
    'x-content-type-options': 'nosniff',
  });
  expect(
    (await reader.get(pdf, { 'if-none-match': answer.headers.get('etag'), 'cache-control': 'max-age=0' }))
      .status,
  ).toBe(304);
  expect((await reader.get((await upload(aSound())).json.src)).headers.get('content-type')).toBe('audio/wav');
});

it.each([
  ['0-0', 0, 0],
  ['524280-1048580', 524_280, 1_048_580],
  ['524288-', 524_288, SIZE - 1],
  ['-10', SIZE - 10, SIZE - 1],
  ['1299990-9999999', 1_299_990, SIZE - 1],
])('answers the range %s', async (range, start, end) => {
  const answer = await reader.get(pdf, { range: `bytes=${range}` });

  expect([answer.status, answer.headers.get('content-range')]).toEqual([
    206,
    `bytes ${start}-${end}/${SIZE}`,
  ]);
  expect(answer.bytes.equals(bytes.subarray(start, end + 1))).toBe(true);
});

it('refuses a range past the end, and ignores one for another version', async () => {
  expect((await reader.get(pdf, { range: `bytes=${SIZE}-` })).status).toBe(416);
  expect((await reader.get(pdf, { range: 'bytes=0-9', 'if-range': '"other"' })).status).toBe(200);
});

it('gives a file the ending of its content', async () => {
  expect((await upload(aPdf(200, 'invoice.html'))).json.name).toBe('invoice.html.pdf');
});

it.each([
  ['MZ\x90\0\x03\0\0\0', /its type is EXE.*put it into a ZIP/],
  ['<!doctype html><script>x()</script>', /it is a web page/],
  ['BM\x36\0\0\0\0\0\0\0', /its type is BMP.*Save it as JPEG or PNG/],
  ['RIFF\0\0\0\0AVI LIST', /its type is AVI.*Convert it to MP4/],
  ['', /it is empty/],
])('says what a refused file is, and what to do (%#)', async (content, message) => {
  const answer = await upload(new File([Buffer.from(content, 'latin1')], 'report.pdf'));

  expect([answer.status, answer.text]).toEqual([422, expect.stringMatching(message)]);
});

it('finds by name and alt text, and shows where a file is used', async () => {
  const src = await uploadImage(author, { background: 'navy', name: 'IMG_7.png' });
  await author.submit(`/admin/media/${idOf(src)}`, { alt: 'A Café at night' });
  await postArticle(author, { title: 'Our year', content: `<a class="download" href="${pdf}">Report</a>` });

  expect((await author.get('/admin/media/inline?q=cafe+img_')).json.items).toMatchObject([
    { src, alt: 'A Café at night' },
  ]);
  expect((await author.get('/admin/media?q=FÜR&kind=document')).texts('.gallery li')).toEqual([
    expect.stringMatching(/1\.2 MB.*Used in: Our year/),
  ]);
});

it('removes the pieces of a deleted file', async () => {
  const count = async () =>
    (await site.database.selectFrom('mediaPieces').select('position').execute()).length;
  const before = await count();
  const { src } = (await upload(aPdf(SIZE + 1))).json;
  expect(await count()).toBe(before + 3);

  await author.submit(`/admin/media/${idOf(src)}/delete`);

  await until(async () => (await count()) === before);
  expect((await reader.get(src)).status).toBe(404);
});

it.each([
  [['backup'], 'restore'],
  [['export', 'articles', '--format', 'xml', '--out'], 'import'],
])('carries files through %j', async (out, back) => {
  await postArticle(author, { content: `<a href="${pdf}">Report</a>` });
  const [path, copy] = [join(scratchFolder(), 'out'), await startSite()];
  await command(site, ...out, path);
  await command(copy, back, path);

  expect((await exported(copy, 'articles')).at(-1).content).toContain(pdf);
  expect((await copy.visitor().get(pdf)).bytes.equals(bytes)).toBe(true);
});
