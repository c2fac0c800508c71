import { startSite } from '../support/site.js';

let site, admin;

beforeAll(async () => {
  site = await startSite();
  admin = await site.signedIn('admin', { password: 'long enough' });
});

it('invites someone by a link that works once', async () => {
  const [link] = (
    await admin.follow(admin.submit('/admin/users', { email: 'bo@example.com', role: 'editor' }))
  ).attributes('#invitation', 'value');
  const bo = site.visitor();

  expect((await bo.submit(link, { password: 'a new password' })).location).toBe('/welcome');
  expect((await bo.get('/customer')).status).toBe(200);
  expect((await site.visitor().submit(link, { password: 'another password' })).status).toBe(404);
  expect((await admin.submit('/admin/users', { email: 'BO@example.com' })).errorFor('email')).toMatch(
    /has this address/,
  );
});

it('replaces an invitation by a new one, and leads from the old link to a way out', async () => {
  const invite = (fields) => admin.follow(admin.submit('/admin/users', fields));
  const first = await invite({ email: 'cy@example.com', role: 'editor' });
  const second = await invite({ email: first.attributes('button[name=email]', 'value').at(-1) });
  const [old, fresh] = await Promise.all(
    [first, second].map((page) => site.visitor().get(page.attributes('#invitation', 'value')[0])),
  );

  expect([old.status, old.texts('h1'), old.attributes('main a', 'href')]).toEqual([
    404,
    ['This link no longer works'],
    ['/password', '/'],
  ]);
  expect([fresh.status, second.texts('tbody tr:last-child :checked')]).toEqual([200, ['Editor']]);
});

it('changes a role at once, and ends the logins of a disabled account', async () => {
  const member = await site.signedIn('author', { password: 'long enough' });
  const signIn = async () =>
    (await site.visitor().submit('/login', { email: member.user.email, password: 'long enough' })).status;

  await admin.submit(`/admin/users/${member.user.id}/role`, { role: 'editor' });
  expect((await member.get('/customer')).status).toBe(200);
  await admin.submit(`/admin/users/${member.user.id}/disable`);
  expect(await signIn()).toBe(422);
  await admin.submit(`/admin/users/${member.user.id}/enable`);

  expect([(await member.get('/customer')).status, await signIn()]).toEqual([303, 303]);
});

it('keeps the last admin, even while another is only invited', async () => {
  await admin.submit('/admin/users', { email: 'invited@example.com', role: 'admin' });

  for (const action of ['role', 'disable']) {
    expect(
      (await admin.submit(`/admin/users/${admin.user.id}/${action}`, { role: 'author' })).text,
    ).toContain('This is the last admin');
  }
  expect((await admin.get('/admin/users')).status).toBe(200);
});
