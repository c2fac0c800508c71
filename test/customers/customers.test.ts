import { addCustomer } from '../support/records.js';
import { startSite } from '../support/site.js';

let site, editor;
const names = async (query) => (await editor.get(`/customer?${query}`)).texts('.recordName');

beforeEach(async () => {
  site = await startSite();
  editor = await site.signedIn('editor');
});

it('creates, lists, shows, edits and deletes a customer', async () => {
  const details = {
    firstName: '芳',
    lastName: '王 🎉',
    gender: 'female',
    emailAddress: 'fang@bücher.de',
    phoneNumber: '030 / 12-34',
  };
  const path = await addCustomer(editor, details);
  const list = await editor.get('/customer');

  expect(list.texts('thead a')).toEqual(['Name', 'Email', 'Phone']);
  expect(list.texts('tbody td')).toEqual(
    expect.arrayContaining(['芳 王 🎉', 'fang@bücher.de', '030 / 12-34']),
  );
  const form = (await editor.get(`${path}/edit`)).formWith('firstName');
  expect(form).toMatchObject(details);
  expect((await editor.follow(editor.submit(`${path}/edit`, { ...form, company: 'Acme' }))).text).toContain(
    'Acme',
  );
  expect((await editor.submit(`${path}/delete`)).location).toBe('/customer');
  expect((await editor.get(path)).status).toBe(404);
});

it('needs one name, a company or an address', async () => {
  for (const fields of [{ lastName: 'Sukarno' }, { company: 'Acme' }, { emailAddress: 'a@example.com' }]) {
    await addCustomer(editor, fields);
  }
  const page = await editor.submit('/customer/create', { phoneNumber: '123', gender: 'robot' });

  expect(await names('')).toEqual(['a@example.com', 'Acme', 'Sukarno']);
  expect(page.errorFor('firstName')).toBe('Enter a name, a company or an email address');
  expect(page.errorFor('gender')).toMatch(/Choose one of/);
  expect(page.valueOf('phoneNumber')).toBe('123');
});

it('gives an address to one of several racing requests, and links the others to its owner', async () => {
  const addresses = ['ann@example.com', 'Ann@Example.com', 'ANN@EXAMPLE.COM', 'ann@example.com'];
  const pages = await Promise.all(
    addresses.map((emailAddress) => editor.submit('/customer/create', { firstName: 'Ann', emailAddress })),
  );
  const owners = (await editor.get('/customer')).attributes('.recordName', 'href');

  expect(pages.map((page) => page.status).sort()).toEqual([303, 422, 422, 422]);
  for (const page of pages.filter(({ status }) => status === 422)) {
    expect(page.attributes('#emailAddress-error a', 'href')).toEqual(owners);
  }
});

it('searches without regard to case, accents or the punctuation of a phone number', async () => {
  await addCustomer(editor, { firstName: 'Jörg', lastName: 'Müller', phoneNumber: '+49 (0)30 123-4567' });
  await addCustomer(editor, { firstName: '芳', lastName: '王', company: '100% Straße 🎉' });

  for (const q of ['MULLER', 'müller jorg', 'ull', 'jo', '030 1234567', '1234567', '+49 30 123']) {
    expect([q, await names(`q=${encodeURIComponent(q)}`)]).toEqual([q, ['Jörg Müller']]);
  }
  for (const q of ['王芳', '王', 'strasse', '%', '🎉']) {
    expect([q, await names(`q=${encodeURIComponent(q)}`)]).toEqual([q, ['王芳']]);
  }
  for (const q of ['_', 'nobody', '\0', '"', "'"]) {
    expect([q, await names(`q=${encodeURIComponent(q)}`)]).toEqual([q, []]);
  }
});

it('sorts and pages', async () => {
  for (let number = 10; number < 62; number++) {
    await editor.submit('/customer/create', {
      firstName: `N${number}`,
      emailAddress: `${99 - number}@example.com`,
    });
  }

  expect(await names('page=2')).toEqual(['N60', 'N61']);
  expect(await names('sort=email&page=2')).toEqual(['N11', 'N10']);
  expect((await names('sort=name&order=desc'))[0]).toBe('N61');
  expect((await names('sort=password&order=;'))[0]).toBe('N10');
});
