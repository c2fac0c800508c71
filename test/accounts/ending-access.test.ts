import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { PasswordLinksService } from '../../src/accounts/index.js';
import { startSite } from '../support/site.js';

const OLD = 'the old password';
let site, ada;

beforeEach(async () => {
  site = await startSite();
  ada = await site.signedIn('editor', { password: OLD });
});

const tokenWorks = async (visitor) => (await visitor.get('/api/v1/articles')).status === 200;
const change = (fields) =>
  ada.submit('/account', { currentPassword: OLD, newPassword: 'the new password', ...fields });
const choose = async ({ user }) =>
  site.visitor().submit(`/password/${await site.app.get(PasswordLinksService).issue(user)}`, {
    password: 'the new password',
  });

it.each([
  ['changed', change],
  ['reset', () => choose(ada)],
])('lets no login with the old password survive while it is %s', async (_, replace) => {
  const logins = [];
  let isReplaced = false;
  const keepSigningIn = async () => {
    while (!isReplaced) {
      logins.push(site.visitor());
      await logins.at(-1).submit('/login', { email: ada.user.email, password: OLD });
    }
  };
  const signingIn = [keepSigningIn(), keepSigningIn(), keepSigningIn()];

  expect((await replace()).status).toBe(303);
  isReplaced = true;
  await Promise.all(signingIn);

  for (const login of logins) expect((await login.get('/account')).status).toBe(303);
});

it('ends API tokens with a reset, but not with a first password', async () => {
  const newcomer = await site.signedIn('author');
  await choose(ada);
  await choose(newcomer);

  expect([await tokenWorks(ada), await tokenWorks(newcomer)]).toEqual([false, true]);
});

it('offers to end them with a change, ticked', async () => {
  const { endTokens } = (await ada.get('/account')).formWith('newPassword');
  expect((await change({ currentPassword: 'wrong' })).valueOf('endTokens')).toBeUndefined();

  await change({ newPassword: OLD });
  expect(await tokenWorks(ada)).toBe(true);
  await change({ endTokens });
  expect(await tokenWorks(ada)).toBe(false);
});

it('refuses a slow upload whose sender was disabled meanwhile, and hands the text back', async () => {
  const admin = await site.signedIn('admin');
  const part = (name, value) => `--x\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n${value}\r\n`;
  const headers = {
    cookie: `gn_session=${ada.cookies.get('gn_session')}`,
    'content-type': 'multipart/form-data; boundary=x',
  };
  const upload = request(`${site.url}/post.htm`, { method: 'POST', headers });
  const answer = new Promise((resolve) => upload.on('response', resolve));
  upload.write(part('title', 'Too late'));
  await admin.get('/admin');
  await admin.submit(`/admin/users/${ada.user.id}/disable`);

  upload.end(`${part('status', 'draft')}--x--\r\n`);

  expect([(await answer).statusCode, await text(await answer)]).toEqual([
    401,
    expect.stringContaining('Too late'),
  ]);
});
