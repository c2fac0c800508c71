import { startSite } from '../support/site.js';

const FIRST_ADMIN = {
  siteName: 'The Ledger',
  timeZone: 'Asia/Shanghai',
  name: 'Ada',
  email: 'ada@example.com',
  password: 'long enough',
};

it('leads from the set-up link to /welcome, once', async () => {
  const site = await startSite();
  const visitor = site.visitor();
  const form = { ...(await visitor.get(site.setupLink)).formWith('siteName'), ...FIRST_ADMIN };
  const rejected = await visitor.submit('/setup', { ...form, password: 'short' });

  expect([rejected.errorFor('password'), rejected.valueOf('siteName')]).toEqual([
    'Use 8 characters or more',
    'The Ledger',
  ]);
  expect((await visitor.submit('/setup', form)).location).toBe('/welcome');
  expect((await visitor.get('/welcome')).texts('.siteName')).toEqual(['The Ledger']);
  expect((await visitor.get('/post.htm')).text).toContain('Asia/Shanghai');
  expect((await site.visitor().submit('/setup', { ...form, email: 'eve@example.com' })).status).toBe(403);
});

it('refuses a wrong link', async () => {
  const visitor = (await startSite()).visitor();

  expect((await visitor.get('/setup?token=guess')).status).toBe(403);
  expect((await visitor.submit('/setup', FIRST_ADMIN)).status).toBe(403);
});

it('takes the first admin from the settings, and prints no link', async () => {
  const site = await startSite({ ADMIN_EMAIL: 'root@example.com', ADMIN_PASSWORD: 'long enough' });

  expect(site.setupLink).toBeUndefined();
  expect(
    (await site.visitor().submit('/login', { email: 'ROOT@example.com', password: 'long enough' })).status,
  ).toBe(303);
});
