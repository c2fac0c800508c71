import { readdirSync, readFileSync } from 'node:fs';
import { load } from 'cheerio';
import fc from 'fast-check';
import { ROUTE_ROLES, routesFor } from '../accounts/route-roles.js';
import { openTab } from '../browser/browser.js';
import { anImage } from '../support/images.js';
import { anArticle } from '../support/records.js';
import { whenSend } from '../support/sends.js';
import { startSmtp } from '../support/smtp.js';
import { until } from '../support/until.js';
import { xmlTexts } from '../support/xml.js';
import { IS_FULL, launchForDrill, report } from './drill.js';

const ROUTES = Object.keys(ROUTE_ROLES)
  .flatMap(routesFor)
  .map((route) => route.split(' '));
const MARKUP = `'"></textarea></title></script>]]><x-evil onclick=1>{{t}}`;

// The fields of every form and query class, so that a new one is tried without anyone listing it.
const sources = readdirSync('src', { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => readFileSync(`src/${file}`, 'utf8'));
const FIELDS = [
  ...new Set(
    sources.flatMap((source) => [...source.matchAll(/\)\n {2}(\w+)[!?]: /g)].map(([, name]) => name)),
  ),
  'formId',
  'perPage',
  'lang',
  'layout',
  'constructor',
  'carried',
];

let server, admin, smtp, ids;

/** The route's path, with a record of the right kind for each variable. */
function pathTo(pattern) {
  const kind = Object.keys(ids).find((name) => pattern.includes(name));
  return pattern
    .replace(':id', ids[kind])
    .replace(':version', '1')
    .replace(':slug', ids.slug)
    .replace(':token', ids.token)
    .replace(':file', 'a.webp');
}

beforeAll(async () => {
  smtp = await startSmtp();
  ({ server, admin } = await launchForDrill({ SMTP_URL: smtp.url }));
  const create = async (resource, fields) => (await admin.call('POST', `/api/v1/${resource}`, fields)).json;
  const texts = (names) => Object.fromEntries(names.split(' ').map((name) => [name, MARKUP]));

  await admin.submit('/admin/settings', texts('name description customCss'));
  await admin.submit('/admin/users', { email: 'bo@example.com', name: MARKUP });
  await admin.submit('/account/tokens', { name: MARKUP });
  await admin.upload('/admin/media', { imageFile: await anImage({ name: MARKUP.replaceAll('/', '') }) });
  const fields = {
    ...texts('title author summary tags'),
    content: `<p>${MARKUP.replaceAll('<', '&lt;')}</p>`,
    cover: `/${MARKUP}`,
  };
  await create('articles', { ...fields, kind: 'page' });
  await create('articles', fields);
  const article = await create('articles', fields);
  const comment = await create('comments', { articleId: article.id, ...texts('name comment') });
  await create('comments', { articleId: article.id, parentId: comment.id, comment: MARKUP });
  const details = texts('firstName lastName company phoneNumber notes tags');
  const [customer, twin] = [
    await create('customers', { ...details, emailAddress: 'ann@example.com', newsletter: 'subscribed' }),
    await create('customers', details),
  ];
  const send = (await admin.submit('/admin/newsletter/send', { articleId: article.id })).location;
  await whenSend(admin, send);
  const upload = (
    await admin.upload('/customer/import', {
      file: new File(
        [`name;email;${MARKUP.slice(2)}\n${MARKUP.slice(2)};${MARKUP.slice(2)};1`],
        '<x-evil>.csv',
      ),
    })
  ).location;
  await until(async () => (await admin.get(upload)).texts('h1')[0] === 'Preview');

  const token = /unsubscribe\/(\S+)/.exec((await smtp.mailTo('ann@example.com')).text)[1];
  ids = {
    comments: comment.id,
    articles: article.id,
    customer: customer.id,
    newsletter: send.split('/').at(-1),
    import: upload.split('/').at(-1),
    slug: article.slug,
    twin: twin.id,
    token,
  };
});

it('shows markup in any field as text, on every page and in every feed, mail and export', async () => {
  const query = new URLSearchParams({
    id: ids.articles,
    articleId: ids.articles,
    keep: ids.customer,
    other: ids.twin,
    replyTo: ids.comments,
    next: MARKUP,
  });
  const addresses = ROUTES.filter(([method]) => method === 'GET').flatMap(([, pattern]) =>
    ['', `&q=${encodeURIComponent(MARKUP)}`, '&format=wxr&status=approved'].map(
      (more) => `${pathTo(pattern)}?${query}${more}`,
    ),
  );
  const rejected = ROUTES.filter(
    ([method, pattern]) =>
      method === 'POST' &&
      /(post\.htm|create|edit|submitComment|settings|users|subscribe|login)$/.test(pattern) &&
      !pattern.includes('token'),
  );
  const pages = [...(await Promise.all(addresses.map((address) => admin.get(address))))];
  for (const [, pattern] of rejected) {
    pages.push(
      await admin.submit(pathTo(pattern), {
        ...Object.fromEntries(FIELDS.map((name) => [name, `${MARKUP}\0`])),
        articleId: ids.articles,
      }),
    );
  }

  const ofType = (type) => pages.filter(({ headers }) => headers.get('content-type')?.includes(type));
  const documents = [
    ...ofType('html').map(({ body }) => body),
    smtp.mails.find(({ recipient }) => recipient === 'ann@example.com').html,
  ];
  const showing = documents.filter((html) => html.includes('&lt;x-evil')).length;
  for (const html of documents) expect(load(html)('x-evil, [onclick]').toString()).toBe('');
  for (const { body } of ofType('xml')) expect(xmlTexts(body, 'x-evil')).toEqual([]);
  expect([showing > 100, ofType('xml').length > 10]).toEqual([true, true]);
});

it('runs no script from a stored article in Chromium, even without the content security policy', async () => {
  const run = 'window.ran=1';
  const pieces = [
    `<script>${run}</script>`,
    `<img src=x onerror=${run}>`,
    `<svg onload=${run}>`,
    `<a href=" jav&#9;ascript:${run}">a</a>`,
    `<iframe srcdoc="<script>top.ran=1</script>">`,
    `<details open ontoggle=${run}>`,
    `<p title="</noscript><img src=x onerror=${run}>">`,
    `<a title="<img src=/media/x onerror=${run}>">`,
    '<noscript>',
    '<math><mtext><table><mglyph><style>',
    '<!--',
    '-->',
    '<textarea>',
    '<pre><code class="language-html">',
    '</style>',
    '<form>',
    'text',
  ];
  const tab = await openTab({ bypassCSP: true });

  for (const markup of fc.sample(fc.array(fc.constantFrom(...pieces), { minLength: 3, maxLength: 8 }), {
    seed: 1,
    numRuns: IS_FULL ? 100 : 5,
  })) {
    const { url } = (
      await admin.call('POST', '/api/v1/articles', anArticle({ content: `Text ${markup.join('')}` }))
    ).json;
    await tab.goto(url);
    const scriptLinks = await tab.evaluate(
      () => [...document.links].filter(({ protocol }) => protocol === 'javascript:').length,
    );
    expect([markup, await tab.evaluate(() => window.ran), scriptLinks]).toEqual([markup, undefined, 0]);
  }
});

it('answers generated input to every form, query and API field without a server error', async () => {
  const odd = [
    '',
    ' ',
    '0',
    '-1',
    '2',
    '1e99',
    '99999999999999999999',
    '\0',
    '\ud800',
    '%',
    '../..',
    '__proto__',
    'x'.repeat(5000),
    '0001-01-01',
    '9999-12-31 23:59',
    'draft',
    'page',
    'delete',
    'tag',
    'email',
    'desc',
    'a@example.com',
    MARKUP,
  ];
  const text = fc.oneof(
    fc.constantFrom(...odd),
    fc.constantFrom(...Object.values(ids)),
    fc.string({ unit: 'binary' }),
  );
  const fields = fc.dictionary(
    fc.constantFrom(...FIELDS),
    fc.oneof({ arbitrary: text, weight: 5 }, fc.array(text, { maxLength: 2 }), fc.jsonValue({ maxDepth: 2 })),
    { minKeys: 3, maxKeys: 14, size: 'max' },
  );
  const valid = {
    ...anArticle(),
    firstName: 'Ann',
    comment: 'Hello',
    articleId: ids.articles,
    ids: ids.twin,
    action: 'check',
    email: 'bo@example.com',
    role: 'author',
    keep: ids.customer,
  };
  const encoded = (values) =>
    new URLSearchParams(
      Object.entries(values).flatMap(([name, value]) =>
        value && typeof value === 'object'
          ? Object.entries(value).map(([key, part]) => [
              Array.isArray(value) ? name : `${name}[${key}]`,
              JSON.stringify(part),
            ])
          : [[name, String(value)]],
      ),
    );
  // What removes a record comes last, so that the other routes find theirs.
  const lateness = ([method, pattern]) =>
    pattern === '/logout' ? 2 : Number(method === 'DELETE' || /delete|destroy/.test(pattern));
  let count = 0;

  for (const [method, pattern] of ROUTES.toSorted((one, other) => lateness(one) - lateness(other))) {
    for (const [given, variable, isKnown] of fc.sample(fc.tuple(fields, text, fc.nat(3)), {
      seed: count,
      numRuns: IS_FULL ? 80 : 5,
    })) {
      const path = isKnown
        ? pathTo(pattern)
        : pattern.replace(/:\w+/g, () => encodeURIComponent(variable.toWellFormed().slice(0, 500)) || 'x');
      const body = { ...valid, ...given };
      let answer;
      if (method === 'GET') answer = await admin.get(`${path}?${encoded(given).toString().slice(0, 8000)}`);
      else if (pattern.startsWith('/api')) answer = await admin.call(method, path, body);
      else answer = await admin.submit(path, encoded(body));
      expect([method, pattern, answer.status >= 500 && given, server.stderr]).toEqual([
        method,
        pattern,
        false,
        '',
      ]);
      count++;
    }
  }
  report(`${count} generated requests to ${ROUTES.length} routes, with ${FIELDS.length} field names`);
});
