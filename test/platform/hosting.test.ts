import { postArticle } from '../support/records.js';
import { startSite } from '../support/site.js';

it('serves everything below the path of BASE_URL, on plain http behind an https proxy', async () => {
  const admin = { email: 'ada@example.com', password: 'long enough' };
  const site = await startSite({
    BASE_URL: 'https://example.com/news',
    ADMIN_EMAIL: admin.email,
    ADMIN_PASSWORD: admin.password,
  });
  const visitor = site.visitor({ origin: 'https://example.com' });
  const form = (await visitor.follow(visitor.get('/post.htm'))).formWith('email');
  const signedIn = await visitor.submit('/login', { ...form, ...admin });

  expect(signedIn.location).toBe('/news/post.htm');
  expect(signedIn.headers.get('set-cookie')).toMatch(/Path=\/news;.*Secure/);
  const { path } = await postArticle(visitor);
  for (const address of ['', '/', path, '/customer', '/post.htm', '/nowhere']) {
    const page = await visitor.get(address);
    const links = ['href', 'src', 'action'].flatMap((name) => page.attributes(`[${name}]`, name));
    expect(links.filter((link) => !/^(#|\/news\/|https:\/\/example\.com\/news\/)/.test(link))).toEqual([]);
  }
  const [styles] = (await visitor.get('/')).attributes('link[rel=stylesheet]', 'href');
  expect((await visitor.get(styles.slice('/news'.length))).headers.get('cache-control')).toContain(
    'immutable',
  );
  expect((await visitor.get(new URL('/health', site.url).href)).status).toBe(404);
  expect((await visitor.get('/health')).json).toEqual({ status: 'ok', database: 'ok' });
});
