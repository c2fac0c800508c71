import { anArticle } from '../support/records.js';
import { startSite } from '../support/site.js';

const ADA = { email: 'ada@example.com', password: 'long enough' };
let site;

beforeAll(async () => {
  site = await startSite({ ADMIN_EMAIL: ADA.email, ADMIN_PASSWORD: ADA.password });
});

it('goes to the sign-in page and back, and signs out for good', async () => {
  const visitor = site.visitor();
  const form = (await visitor.follow(visitor.get('/customer?q=%E7%8E%8B'))).formWith('email');
  const answer = await visitor.submit('/login', { ...form, ...ADA });
  const stolen = site.visitor({ cookie: `gn_session=${visitor.cookies.get('gn_session')}` });

  expect(answer.location).toBe('/customer?q=%E7%8E%8B');
  expect(answer.headers.get('set-cookie')).toMatch(/HttpOnly; SameSite=Lax/);
  expect((await stolen.get('/customer')).status).toBe(200);
  await visitor.submit('/logout');
  expect((await stolen.get('/customer')).status).toBe(303);
});

it.each([
  'https://evil.example/',
  '//evil.example',
  '/\\evil.example',
  '/\t/evil.example',
  '/.//evil.example',
])('never returns to %j', async (next) => {
  expect((await site.visitor().submit('/login', { ...ADA, next })).location).toBe('/');
});

it('carries a typed article through signing in, and does not post it', async () => {
  const visitor = site.visitor();
  const article = anArticle({ title: 'Carried', content: 'Many "words"\n<b>here</b>' });
  const signIn = await visitor.submit('/post.htm', article);
  const mistyped = await visitor.submit('/login', { ...signIn.formWith('email'), ...ADA, password: 'wrong' });
  const refilled = await visitor.submit('/login', { ...mistyped.formWith('email'), ...ADA });

  expect(refilled.valueOf('content').replaceAll('\r', '')).toBe(article.content);
  expect((await visitor.get('/')).text).not.toContain('Carried');
  expect((await visitor.submit('/post.htm', refilled.formWith('title'))).status).toBe(303);
});

it('returns to the page of a form that posts to another address', async () => {
  const visitor = site.visitor();
  const signIn = await visitor.submit(
    '/account/tokens',
    { name: 'Shop' },
    { referer: `${site.url}/account` },
  );
  const refilled = await visitor.submit('/login', { ...signIn.formWith('email'), ...ADA });

  expect([refilled.status, refilled.valueOf('name')]).toEqual([200, 'Shop']);
});

it('says where to begin while the site has no admin', async () => {
  const fresh = await startSite();
  for (const page of [await fresh.visitor().get('/login'), await fresh.visitor().submit('/login', ADA)]) {
    expect(page.notice).toMatch(/open the link that the server printed/);
  }

  await fresh.visitor().submit(fresh.setupLink, ADA);
  expect((await fresh.visitor().get('/login')).notice).toBeUndefined();
});

it('stops after ten failures for that address and account only', async () => {
  const guesser = site.visitor();
  const guesses = await Promise.all(
    Array.from({ length: 10 }, () => guesser.submit('/login', { ...ADA, password: 'guess' })),
  );
  const page = await guesser.submit('/login', ADA);

  expect(guesses.map(({ status }) => status)).toEqual(Array(10).fill(422));
  expect([page.status, page.headers.has('retry-after')]).toEqual([429, true]);
  expect((await site.visitor().submit('/login', ADA)).status).toBe(303);
});

it('changes a password, which ends the other logins', async () => {
  const old = { email: 'bo@example.com', password: 'old password' };
  const laptop = await site.signedIn('author', old);
  const phone = site.visitor();
  await phone.submit('/login', old);

  expect(
    (await laptop.submit('/account', { currentPassword: 'guess', newPassword: 'new password' })).status,
  ).toBe(422);
  await laptop.submit('/account', { currentPassword: old.password, newPassword: 'new password' });
  expect([(await laptop.get('/account')).status, (await phone.get('/account')).status]).toEqual([200, 303]);
  expect((await phone.submit('/login', old)).status).toBe(422);
  expect((await phone.submit('/login', { ...old, password: 'new password' })).status).toBe(303);
});
