import { startSite } from '../support/site.js';
import { linkIn, smtpError, startSmtp } from '../support/smtp.js';
import { tablesHolding } from '../support/tables.js';
import { until } from '../support/until.js';

const VIC = 'vic@example.com';
let smtp, site, admin;

beforeEach(async () => {
  smtp = await startSmtp();
  site = await startSite({ SMTP_URL: smtp.url });
  admin = await site.signedIn('admin');
});

it.each([
  ['an invitation', '/password/', () => admin.submit('/admin/users', { email: VIC })],
  [
    'a password link',
    '/password/',
    async () =>
      site
        .visitor()
        .submit('/password', { email: (await site.signedIn('author', { email: VIC })).user.email }),
  ],
  ['a confirmation', '/confirm/', () => site.visitor().submit('/subscribe', { emailAddress: VIC })],
])('tries %s again after a restart, and stores no token meanwhile', async (_, part, ask) => {
  let tries = 0;
  smtp.onRecipient = () => (++tries === 1 ? smtpError(451, 'Later') : undefined);
  await ask();
  await until(() => tries === 1);
  await site.restart();

  const link = linkIn(await smtp.mailTo(VIC), part);

  expect((await site.visitor().get(link)).status).toBe(200);
  expect(await tablesHolding(site, new RegExp(link.split('/').at(-1)))).toEqual([]);
});

describe('the name of a new subscriber', () => {
  async function ask(firstName) {
    const count = smtp.mails.length;
    await site.visitor().submit('/subscribe', { emailAddress: VIC, firstName });
    return linkIn(await smtp.mailTo(VIC, count), '/confirm/');
  }
  const stored = async () => (await admin.get('/api/v1/customers')).json.items[0];

  it.each([[['Rude', 'Vic']], [['Vic', 'Rude']]])(
    'is that of the request that is confirmed, of %j',
    async (names) => {
      const links = { [names[0]]: await ask(names[0]), [names[1]]: await ask(names[1]) };

      await site.visitor().submit(links.Vic);

      expect(await stored()).toMatchObject({ firstName: 'Vic', newsletter: 'subscribed' });
    },
  );

  it("can be put right on a stranger's link", async () => {
    const link = await ask('Rude');
    expect((await site.visitor().get(link)).valueOf('firstName')).toBe('Rude');

    await site.visitor().submit(link, { firstName: 'Vic' });

    expect((await stored()).firstName).toBe('Vic');
  });

  it('stays what staff have typed', async () => {
    const link = await ask('Rude');
    await admin.call('PATCH', `/api/v1/customers/${(await stored()).id}`, { firstName: 'Victoria' });

    await site.visitor().submit(link, { firstName: 'Vic' });

    expect(await stored()).toMatchObject({ firstName: 'Victoria', newsletter: 'subscribed' });
  });
});
