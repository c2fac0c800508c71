import { readFileSync } from 'node:fs';
import { anArticle } from '../support/records.js';
import { scratchFile } from '../support/storage.js';
import { command, wxr, wxrItem } from '../support/transfer.js';
import { IS_FULL, launchForDrill, report } from './drill.js';

const SECONDS = IS_FULL ? 60 : 4;
const ARTICLES = 200;

it(`serves 200 clients, 20 of them writers, for ${SECONDS} seconds without an error`, async () => {
  const { server, admin } = await launchForDrill();
  const items = Array.from({ length: ARTICLES }, (_, index) =>
    wxrItem({ 'wp:post_name': `a${index}`, 'content:encoded': `word${index} and more `.repeat(250) }),
  );
  await command(server, 'import', scratchFile('blog.xml', wxr(...items)));
  const ids = (await admin.get('/api/v1/articles')).json.items.map(({ id }) => id);

  const reads = [
    () => '/',
    (n) => `/articles/a${n % ARTICLES}`,
    (n) => `/?page=${(n % 10) + 1}`,
    (n) => `/search?q=word${n % ARTICLES}`,
    (n) => (n % 20 ? `/articles/a${n % 7}` : '/feed.xml'),
  ];
  const writes = [
    () => admin.submit('/post.htm', anArticle()),
    (n) => server.visitor().submit('/submitComment', { articleId: ids[n % ids.length], comment: `No. ${n}` }),
    (n) => admin.call('PATCH', `/api/v1/articles/${ids[n % ids.length]}`, { author: `Author ${n}` }),
    (n) => admin.submit('/customer/create', { firstName: `Customer ${n}` }),
  ];
  const memory = [];
  const watch = setInterval(
    () =>
      memory.push(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${server.child.pid}/status`, 'utf8'))[1] / 1024),
    500,
  );
  const [end, reader, failures] = [Date.now() + SECONDS * 1000, server.visitor(), []];
  let count = 0;

  await Promise.all(
    Array.from({ length: 200 }, async (_, client) => {
      while (Date.now() < end) {
        const { status } = await (client < 20
          ? writes[client % writes.length](++count)
          : reader.get(reads[client % reads.length](++count)));
        if (status >= 400) failures.push(status);
      }
    }),
  );
  clearInterval(watch);

  expect([failures, server.stderr]).toEqual([[], '']);
  const peaks = [0, 1, 2, 3].map((quarter) =>
    Math.round(Math.max(...memory.slice((quarter * memory.length) / 4, ((quarter + 1) * memory.length) / 4))),
  );
  report(`${count} requests in ${SECONDS} s; peak RSS in each quarter: ${peaks.join(', ')} MiB`);
  // A few seconds are all warming up.
  if (IS_FULL) expect(peaks[3] / peaks[2]).toBeLessThan(1.05);
});
