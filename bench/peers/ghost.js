import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { articleOf } from '../corpus.js';
import { run, start, timedStart, until } from '../processes.js';
import { startMariaDb } from './mariadb.js';

const [VERSION, PORT] = ['6.65.0', 12368];
const ORIGIN = `http://127.0.0.1:${PORT}`;
const OWNER = { name: 'Ada', email: 'ada@example.com', password: 'Sturdy-Bench-9431', blogTitle: 'Bench' };

const optionsIn = (folder) => ({
  cwd: join(folder, 'package'),
  env: { ...process.env, NODE_ENV: 'production', PATH: `${folder}/node_modules/.bin:${process.env.PATH}` },
});

export const ghost = {
  name: 'Ghost',
  paths: { page: (number) => `/page/${number}/`, article: (slug) => `/${slug}/`, perPage: 12 },

  install(folder) {
    if (existsSync(join(folder, 'package/node_modules'))) return;
    mkdirSync(folder, { recursive: true });
    run('npm', ['install', '--prefix', folder, 'node@22.23.3', 'pnpm@12.4.2']);
    run('tar', ['xzf', run('npm', ['pack', '--silent', `ghost@${VERSION}`], { cwd: folder }).trim()], {
      cwd: folder,
    });
    run('pnpm', ['install', '--prod', '--frozen-lockfile', '--ignore-scripts'], optionsIn(folder));
  },

  /** Gives the seconds that Ghost's own importer took. */
  async load(folder, count) {
    const form = new FormData();
    form.append(
      'importfile',
      new File([JSON.stringify(exportOf(count))], 'site.json', { type: 'application/json' }),
    );
    const database = await startDatabase(folder);
    const server = await serve(folder);
    let cookie = '';
    async function admin(method, path, body) {
      const isJson = body && !(body instanceof FormData);
      const headers = { origin: ORIGIN, cookie, ...(isJson && { 'content-type': 'application/json' }) };
      const response = await fetch(`${ORIGIN}/ghost/api/admin/${path}`, {
        method,
        headers,
        body: isJson ? JSON.stringify(body) : body,
      });
      if (!response.ok) throw new Error(`Ghost refused ${path}: ${await response.text()}`);
      return response;
    }

    await until(() => admin('POST', 'authentication/setup/', { setup: [OWNER] }), 60_000, 1000);
    // A session is not always there at once.
    await until(
      async () => {
        cookie ||= (
          await admin('POST', 'session/', { username: OWNER.email, password: OWNER.password })
        ).headers
          .get('set-cookie')
          .split(';')[0];
        return admin('GET', 'users/me/');
      },
      60_000,
      1000,
    );
    await admin('PUT', 'settings/', {
      settings: Object.entries({ cover_image: null, explore_ping: false, social_web: false }).map(
        ([key, value]) => ({ key, value }),
      ),
    });

    const began = performance.now();
    await admin('POST', 'db/', form);
    await until(
      async () => (await (await admin('GET', 'posts/?limit=1')).json()).meta.pagination.total >= count,
      900_000,
      2000,
    );
    const seconds = (performance.now() - began) / 1000;
    await server.stop();
    await database.stop();
    return seconds;
  },

  startDatabase,
  serve,
};

async function startDatabase(folder) {
  const database = await startMariaDb(folder);
  const config = {
    url: ORIGIN,
    server: { host: '127.0.0.1', port: PORT },
    database: {
      client: 'mysql',
      connection: { host: '127.0.0.1', port: database.port, user: 'root', password: '', database: 'site' },
    },
    mail: { transport: 'stub' },
    privacy: { useTinfoil: true },
    updateCheck: { url: ORIGIN },
    explore: { update_url: '' },
    security: { staffDeviceVerification: false },
    sendWelcomeEmail: false,
    emailAnalytics: { enabled: false },
    logging: { level: 'warn', transports: ['file'] },
  };
  writeFileSync(join(folder, 'package/config.production.json'), JSON.stringify(config));
  return database;
}

function serve(folder) {
  return timedStart(ORIGIN, () =>
    start(join(folder, 'node_modules/.bin/node'), ['index.js'], { ...optionsIn(folder), stdio: 'ignore' }),
  );
}

// With HTML alone, Ghost's importer runs out of memory converting it.
function exportOf(count) {
  const articles = Array.from({ length: count }, (_, number) => articleOf(number));
  const block = (type, children) => ({ type, children, direction: null, format: '', indent: 0, version: 1 });
  const paragraph = (text) =>
    block('paragraph', [
      { type: 'extended-text', text, detail: 0, format: 0, mode: 'normal', style: '', version: 1 },
    ]);
  const posts = articles.map(({ slug, title, summary, html, paragraphs, date }) => ({
    ...{
      id: slug,
      slug,
      title,
      html,
      custom_excerpt: summary.slice(0, 300),
      status: 'published',
      published_at: `${date.replace(' ', 'T')}.000Z`,
    },
    lexical: JSON.stringify({ root: block('root', paragraphs.map(paragraph)) }),
  }));
  const links = articles.flatMap(({ slug, tags }) => tags.map((tag) => ({ post_id: slug, tag_id: tag })));
  const tags = [...new Set(links.map(({ tag_id }) => tag_id))].map((name) => ({
    id: name,
    name,
    slug: name,
  }));
  return {
    db: [{ meta: { version: VERSION, exported_on: Date.now() }, data: { posts, tags, posts_tags: links } }],
  };
}
