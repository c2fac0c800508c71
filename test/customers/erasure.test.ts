import { readdirSync } from 'node:fs';
import { addCustomer } from '../support/records.js';
import { sendArticle, whenSend } from '../support/sends.js';
import { startSite } from '../support/site.js';
import { smtpError, startSmtp } from '../support/smtp.js';
import { tablesHolding } from '../support/tables.js';
import { until } from '../support/until.js';

const ZEB = { firstName: 'Zeb', emailAddress: 'zebulon@example.com', newsletter: 'subscribed' };
const ADDRESS = /zebulon/i;
let site, editor, zeb, smtp;

async function open(settings) {
  site = await startSite(settings);
  editor = await site.signedIn('editor');
  zeb = await addCustomer(editor, ZEB);
}
async function preview(text) {
  const { location } = await editor.upload('/customer/import', { file: new File([text], 'list.csv') });
  await until(async () => (await editor.get(location)).texts('[value=import]').length > 0);
  return location;
}

describe('after a send', () => {
  beforeEach(async () => open({ SMTP_URL: (smtp = await startSmtp()).url }));

  it.each([
    ['Paused', 554, '5.7.1 <Zebulon@example.com>: Relay access denied'],
    ['Done', 550, 'No mailbox zebulon@example.com here'],
  ])('leaves no address in one that is %s by a refusal', async (status, code, words) => {
    smtp.onRecipient = () => smtpError(code, words);
    await whenSend(editor, await sendArticle(editor), status);

    await editor.submit(`${zeb}/delete`);

    expect(await tablesHolding(site, ADDRESS)).toEqual([]);
  });

  it('leaves none in the reason that an earlier release has stored', async () => {
    await whenSend(editor, await sendArticle(editor));
    await site.database.updateTable('sends').set({ reason: '554 <zebulon@example.com>: denied' }).execute();

    await editor.submit(`${zeb}/delete`);

    expect(await site.database.selectFrom('sends').select('reason').execute()).toEqual([
      { reason: '554 <…>: denied' },
    ]);
  });
});

describe('without a mail server', () => {
  beforeEach(() => open());

  it.each([
    ['as a customer', 'Email\nZEBULON@example.com\nann@example.com'],
    ['as a second address', 'Email,Work email\nann@example.com,zebulon@example.com'],
    ['in a column that is left out', 'Email,Referred by\nann@example.com,Zeb <zebulon@example.com>'],
  ])('discards a previewed file that holds them %s, and no other', async (_, text) => {
    const [theirs, another] = [await preview(text), await preview('Email\nbo@example.com')];
    expect(await tablesHolding(site, ADDRESS)).toContain('importChunks');

    await editor.submit(`${zeb}/delete`);

    expect(await tablesHolding(site, ADDRESS)).toEqual([]);
    expect((await editor.get(theirs)).texts('#failure')[0]).toMatch(/discarded because a customer/);
    expect((await editor.get(another)).texts('[value=import]')).toHaveLength(1);
  });

  it('clears the report of a finished import, and keeps its counts', async () => {
    const path = await preview('Email\nzebulon@example.com\nzebulon@example.com\nann@example.com');
    await editor.submit(path, { action: 'import' });
    await until(async () => (await editor.get(path)).texts('a[href$=report]').length);
    expect(await tablesHolding(site, ADDRESS)).toEqual(expect.arrayContaining(['imports', 'importNotes']));

    await editor.submit(`${zeb}/delete`);

    expect(await tablesHolding(site, ADDRESS)).toEqual([]);
    expect((await editor.get(path)).text).toMatch(/1 customer.*rows were removed/);
  });

  it('leaves no address after a bulk delete from a search, and still answers a repeat alike', async () => {
    const form = { formId: 'one', action: 'delete', ids: zeb.split('/').at(-1) };
    const [first, repeat] = [
      await editor.submit('/customer?q=zebulon@example.com', form),
      await editor.submit('/customer?q=zebulon@example.com', form),
    ];

    expect([first.location, repeat.location]).toEqual(Array(2).fill('/customer?q=zebulon%40example.com'));
    expect(await tablesHolding(site, ADDRESS)).toEqual([]);
  });

  it('removes their mail from the outbox', async () => {
    await addCustomer(editor, { ...ZEB, emailAddress: 'ann@example.com' });
    await editor.submit(`${zeb}/edit`, { firstName: 'Zébulon '.repeat(20) });
    await whenSend(editor, await sendArticle(editor));
    const outbox = () => readdirSync(`${site.config.dataDir}/outbox`);
    expect(outbox()).toHaveLength(2);

    await editor.submit(`${zeb}/delete`);

    expect(outbox()).toHaveLength(1);
  });

  it('keeps an opt-out through an empty address', async () => {
    const patch = async (json) =>
      (await editor.call('PATCH', zeb.replace('/customer', '/api/v1/customers'), json)).json;
    await patch({ newsletter: 'unsubscribed' });
    await patch({ emailAddress: '' });
    await patch({ newsletter: 'none' });

    expect(await patch({ emailAddress: 'new@example.com', newsletter: 'subscribed' })).toMatchObject({
      emailAddress: 'new@example.com',
      newsletter: 'unsubscribed',
    });
  });
});
