import { aPdf } from '../support/files.js';
import { anImage } from '../support/images.js';
import { anArticle } from '../support/records.js';
import { command } from '../support/transfer.js';
import { IS_FULL, launchForDrill } from './drill.js';
import { archiveOf, ghostExportOf, wordPressExportOf, workbookOf } from './sized-files.js';

const MB = 1024 * 1024;
let server, admin, articleId;

const letters = (count) => 'x'.repeat(count);
const post = async (resource, fields) => (await admin.call('POST', `/api/v1/${resource}`, fields)).status;
const upload = async (file) => (await admin.upload('/admin/media/inline', { imageFile: file })).status;

/** Gives the exit status, or the message if the file failed for another reason than its size. */
async function importing(file) {
  const { status, stderr } = await command(server, 'import', await file);
  return status === 0 || / MB/.test(stderr) ? status : stderr;
}

async function lastOf(count, attempt) {
  const visitor = server.visitor();
  for (let done = 1; done < count; done++) await attempt(visitor, done);
  return (await attempt(visitor, count)).status;
}

// What is limited, the limit, an attempt with a given amount, and the statuses at the limit and just over it.
const LIMITS = [
  ...['title', 'author'].map((name) => [
    name,
    300,
    (count) => post('articles', anArticle({ [name]: '🎉'.repeat(count) })),
    201,
    422,
  ]),
  ...['firstName', 'lastName', 'company'].map((name) => [
    name,
    300,
    (count) => post('customers', { [name]: letters(count) }),
    201,
    422,
  ]),
  [
    'address',
    300,
    (count) => post('customers', { emailAddress: `${letters(count - 12)}@example.com` }),
    201,
    422,
  ],
  ['summary', 2000, (count) => post('articles', anArticle({ summary: letters(count) })), 201, 422],
  ['comment', 5000, (count) => post('comments', { articleId, comment: letters(count) }), 201, 422],
  ['notes', 20_000, (count) => post('customers', { firstName: 'Ann', notes: letters(count) }), 201, 422],
  [
    'tags',
    100,
    (count) =>
      post('articles', anArticle({ tags: Array.from({ length: count }, (_, index) => `t${index}`) })),
    201,
    422,
  ],
  ['tag', 100, (count) => post('articles', anArticle({ tags: [letters(count)] })), 201, 422],
  [
    'content, in different words',
    MB,
    (count) =>
      post(
        'articles',
        anArticle({
          content:
            Array.from({ length: 200_000 }, (_, index) => index)
              .join(' ')
              .slice(0, count - 1) + 'x',
        }),
      ),
    201,
    422,
  ],
  [
    'content, in elements',
    MB,
    (count) => post('articles', anArticle({ content: '<p>word</p>'.repeat(95_000).padEnd(count, 'x') })),
    201,
    422,
  ],
  [
    'elements',
    200_000,
    (count) => post('articles', anArticle({ content: `<p>x${'<br>'.repeat(count - 1)}` })),
    201,
    422,
  ],
  [
    'nesting',
    100,
    (count) => post('articles', anArticle({ content: `${'<div>'.repeat(count)}x` })),
    201,
    422,
  ],
  [
    'form body',
    4 * MB,
    async (count) => (await admin.submit('/post.htm', `content=${letters(count - 8)}`)).status,
    422,
    413,
  ],
  [
    'image bytes',
    25 * MB,
    async (count) =>
      upload(new File([await anImage(), Buffer.alloc(count - (await anImage()).size)], 'a.png')),
    201,
    422,
  ],
  [
    'failed sign-ins',
    10,
    (count) =>
      lastOf(count, (visitor) => visitor.submit('/login', { email: 'ada@example.com', password: 'a guess' })),
    422,
    429,
  ],
  [
    'comments a minute',
    10,
    (count) => lastOf(count, (visitor) => visitor.submit('/submitComment', { articleId, comment: 'Hello' })),
    303,
    429,
  ],
  [
    'subscriptions an hour',
    10,
    (count) => lastOf(count, (visitor) => visitor.submit('/subscribe', { emailAddress: 'ann@example.com' })),
    303,
    429,
  ],
];

const SLOW_LIMITS = [
  [
    'image rows of 10,000 pixels',
    10_000,
    async (height) => upload(await anImage({ width: 10_000, height })),
    201,
    422,
  ],
  ['attached file', 200 * MB, (size) => upload(aPdf(size)), 201, 422],
  ['import file', 500 * MB, (size) => importing(wordPressExportOf(size)), 0, 1],
  ['JSON import file', 100 * MB, (size) => importing(ghostExportOf(size)), 0, 1],
  ['unpacked export', 2000 * MB, (size) => importing(archiveOf(size)), 0, 1],
  ['sheet of a workbook', 500 * MB, (sheetSize) => importing(workbookOf({ sheetSize })), 0, 1],
  ['texts of a workbook', 150 * MB, (textsSize) => importing(workbookOf({ textsSize })), 0, 1],
];

beforeAll(async () => {
  ({ server, admin } = await launchForDrill());
  articleId = (await admin.call('POST', '/api/v1/articles', anArticle())).json.id;
});

it.each(IS_FULL ? [...LIMITS, ...SLOW_LIMITS] : LIMITS)(
  'takes %s up to %i and no further, within a heap of 512 MB',
  async (_, limit, attempt, atLimit, over) => {
    expect([await attempt(limit), await attempt(limit + 1)]).toEqual([atLimit, over]);
  },
);
