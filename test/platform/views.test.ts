import { CurrentSite } from '../../src/platform/http/index.js';
import { ViewEngine } from '../../src/platform/views/index.js';
import { startSite } from '../support/site.js';

it.each(['text', 'subject'])('fails in tests when a view is not given its field %s', async (missing) => {
  const { app } = await startSite();
  const visit = { language: 'en', site: await app.get(CurrentSite).get() };
  const whole = { subject: 'Hello', text: 'Words', link: '/', button: 'Go' };
  const partial = Object.fromEntries(Object.entries(whole).filter(([name]) => name !== missing));

  expect(app.get(ViewEngine).render('mail/link', visit, whole)).toContain('Words');
  expect(() => app.get(ViewEngine).render('mail/link', visit, partial)).toThrow(`reads "${missing}"`);
});
