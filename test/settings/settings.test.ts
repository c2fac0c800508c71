import { anImage } from '../support/images.js';
import { startSite } from '../support/site.js';

let site, admin;

beforeAll(async () => {
  site = await startSite();
  admin = await site.signedIn('admin');
});

it('refuses wrong values and keeps the others', async () => {
  const page = await admin.submit('/admin/settings', {
    name: ' ',
    accent: 'red;}',
    timeZone: 'Mars',
    description: 'Typed',
  });

  expect([page.texts('.validationError').length, page.valueOf('description')]).toEqual([3, 'Typed']);
});

it('changes the name, language and look of every page', async () => {
  const form = (await admin.get('/admin/settings')).formWith('name');
  const changes = {
    name: 'Das Blatt',
    description: 'Neues',
    language: 'de',
    theme: 'classic',
    accent: '#ffff00',
    customCss: 'h1 { color: teal } </style>',
  };
  await admin.upload('/admin/settings', { ...form, ...changes, logoFile: await anImage() });

  const home = await site.visitor().get('/', { 'accept-language': 'zh' });
  const styles = await site.visitor().get(home.attributes('link[rel=stylesheet]', 'href').at(-1));

  expect(home.$('html').attr()).toEqual({ lang: 'de', 'data-theme': 'classic' });
  expect([home.texts('.siteName')[0], home.texts('.siteDescription')[0], home.$('.logo').length]).toEqual([
    'Das Blatt',
    'Neues',
    1,
  ]);
  expect(styles.body).toBe(
    ':root { --accent-light: #6b6b00; --accent-dark: #ffff00; }\nh1 { color: teal } </style>',
  );
});
