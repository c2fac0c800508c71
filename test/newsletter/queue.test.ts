import { afterTime } from '../support/clock.js';
import { launchServer, WITH_ADMIN } from '../support/program.js';
import { addSubscribers, sendArticle, whenSend } from '../support/sends.js';
import { startSite } from '../support/site.js';
import { smtpError, startSmtp } from '../support/smtp.js';
import { until } from '../support/until.js';

let smtp, site, admin, everyone;

beforeEach(async () => {
  smtp = await startSmtp();
  site = await startSite({ SMTP_URL: smtp.url });
  admin = await site.signedIn('admin');
  everyone = await addSubscribers(admin, 5);
});

/** At one message a minute, the second leaves when the clock says so, and the third waits. */
async function sendTwo() {
  await admin.submit('/admin/settings', { mailsPerMinute: 1 });
  const path = await sendArticle(admin);
  await until(() => smtp.mails.length === 1);
  await until(async () => (await whenSend(admin, path, 'Sending')).counts[0] === 1);
  await afterTime(61_000, () => until(async () => (await whenSend(admin, path, 'Sending')).counts[0] === 2));
  return path;
}
const liftLimit = () => admin.submit('/admin/settings', { mailsPerMinute: 0 });

it('pauses after two and resumes, and checks consent as each message leaves', async () => {
  const path = await sendTwo();
  await admin.submit(`${path}/pause`);
  await liftLimit();
  const [last] = (await admin.get('/customer?q=reader4')).attributes('.recordName', 'href');
  await admin.submit(`${last}/edit`, { emailAddress: everyone[4], newsletter: 'unsubscribed' });
  expect((await whenSend(admin, path, 'Paused')).counts).toEqual([2, 3, 0, 0]);
  expect((await admin.get('/admin')).texts('.badge.paused')).toEqual(['Paused']);

  await admin.submit(`${path}/resume`);

  expect((await whenSend(admin, path)).counts).toEqual([4, 0, 0, 1]);
  expect(smtp.recipients()).toEqual(everyone.slice(0, 4));
});

it('sends the other three after a restart', async () => {
  const path = await sendTwo();
  await site.restart();
  await liftLimit();

  expect((await whenSend(admin, path)).counts).toEqual([5, 0, 0, 0]);
  expect(smtp.recipients()).toEqual(everyone);
});

it('cancels for good', async () => {
  const path = await sendTwo();
  await admin.submit(`${path}/cancel`);
  await liftLimit();
  await admin.submit(`${path}/resume`);

  expect((await whenSend(admin, path, 'Cancelled')).counts).toEqual([2, 3, 0, 0]);
});

it('retries a 4xx and a dropped connection, and shows the reason for a 5xx', async () => {
  const tried = new Set();
  smtp.onRecipient = (address, drop) => {
    const isFirstTry = !tried.has(address) && tried.add(address);
    if (address === everyone[0]) return smtpError(550, 'No such <b>mailbox');
    if (address === everyone[1] && isFirstTry) return smtpError(451, 'Try later');
    if (address === everyone[2] && isFirstTry) drop();
  };

  const page = await whenSend(admin, await sendArticle(admin));

  expect([page.counts, page.texts('tbody td')]).toEqual([
    [4, 0, 1, 0],
    [everyone[0], 'Failed', '550 No such <b>mailbox'],
  ]);
  expect(smtp.recipients()).toEqual(everyone.slice(1));

  smtp.onRecipient = undefined;
  const [{ id: articleId }] = (await admin.get('/api/v1/articles')).json.items;
  await whenSend(admin, (await admin.submit('/admin/newsletter/send', { articleId })).location);
  expect(smtp.recipients()).toEqual(everyone);
});

it.each([
  ['a wrong password', () => (smtp.password = 'changed'), () => (smtp.password = 'secret'), /Wrong password/],
  [
    'a refused relay',
    () => (smtp.onRecipient = () => smtpError(554, '5.7.1 Relay access denied')),
    () => (smtp.onRecipient = undefined),
    /Relay/,
  ],
  ['a dead server', () => smtp.stop(), () => smtp.start(), /ECONNREFUSED/],
])('pauses for %s, and fails nobody', async (_, breakIt, mendIt, reason) => {
  await breakIt();
  const path = await sendArticle(admin);
  expect((await whenSend(admin, path, 'Paused')).texts('#reason')[0]).toMatch(reason);
  await site.restart();

  await mendIt();
  await admin.submit(`${path}/resume`);

  expect((await whenSend(admin, path)).counts).toEqual([5, 0, 0, 0]);
  expect(smtp.recipients()).toEqual(everyone);
});

it.each([
  ['SIGTERM', 0],
  ['SIGKILL', 4],
])(
  'skips nobody after %s with messages in flight, and repeats %i under their Message-ID',
  async (signal, repeats) => {
    const server = await launchServer({ ...WITH_ADMIN, SMTP_URL: smtp.url });
    const owner = await server.admin();
    const addresses = await addSubscribers(owner, 7);
    let accept;
    const accepted = new Promise((resolve) => (accept = resolve));
    smtp.beforeAccepting = () => accepted;
    const path = await sendArticle(owner);
    await until(() => smtp.mails.length === 4);

    const ended = server.stop(signal);
    setTimeout(accept, 300);
    await ended;
    await launchServer(server.settings);

    expect((await whenSend(owner, path)).counts).toEqual([7, 0, 0, 0]);
    expect([...new Set(smtp.recipients())]).toEqual(addresses);
    expect([smtp.mails.length, new Set(smtp.mails.map(({ messageId }) => messageId)).size]).toEqual([
      7 + repeats,
      7,
    ]);
  },
);
