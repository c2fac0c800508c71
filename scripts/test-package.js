// Packs the project, installs the tarball in an empty folder without development dependencies, and uses that site.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort } from './free-port.js';

const ADDON = 'node_modules/better-sqlite3/build/Release/better_sqlite3.node';
const ADMIN = { email: 'admin@example.com', password: 'long enough' };

const folder = mkdtempSync(join(tmpdir(), 'geek-news-package-'));
let server;
try {
  const tarball = execFileSync('npm', ['pack', '--silent', '--pack-destination', folder], {
    encoding: 'utf8',
  })
    .trim()
    .split('\n')
    .at(-1);
  execFileSync(
    'npm',
    [
      'install',
      '--silent',
      '--prefix',
      folder,
      '--ignore-scripts',
      '--prefer-offline',
      join(folder, tarball),
    ],
    { stdio: 'inherit' },
  );
  // The checkout has compiled the same addon already, which takes minutes where no binary can be downloaded.
  cpSync(ADDON, join(folder, ADDON));
  assert(!existsSync(join(folder, 'node_modules/esbuild')), 'Development dependencies were installed.');

  const [cwd, port] = [join(folder, 'site'), await freePort()];
  mkdirSync(cwd);
  const env = {
    PATH: process.env.PATH,
    PORT: port,
    LOG_LEVEL: 'warn',
    ADMIN_EMAIL: ADMIN.email,
    ADMIN_PASSWORD: ADMIN.password,
  };
  server = spawn(join(folder, 'node_modules/.bin/geek-news'), {
    cwd,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
  await useSite(`http://127.0.0.1:${port}`);
  console.log(`${tarball} serves the whole site.`);
} finally {
  if (server?.kill()) await once(server, 'exit');
  rmSync(folder, { recursive: true });
}

async function useSite(url) {
  let cookie = '';
  const post = (path, fields) =>
    fetch(url + path, {
      method: 'POST',
      body: new URLSearchParams(fields),
      headers: { cookie },
      redirect: 'manual',
    });
  async function get(path) {
    const response = await fetch(url + path, { headers: { cookie } });
    assert.equal(response.status, 200, path);
    return response.text();
  }

  cookie = (await post('/login', ADMIN)).headers.get('set-cookie').split(';')[0];
  const content = '<pre><code class="language-js">const a = 1;</code></pre>';
  assert.equal(
    (await post('/post.htm', { title: 'Packed', author: 'Ada', summary: 'Short', content })).status,
    303,
  );
  assert.match(await get('/articles/packed'), /hljs-keyword/);
  const assets = (await get('/post.htm')).match(/\/assets\/[^"]+/g);
  assert(
    assets.some((path) => path.includes('editor')),
    'The editor is missing.',
  );
  for (const path of [...assets, '/api/openapi.json', '/api/docs/swagger-ui.css', '/admin']) await get(path);
  await post('/welcome/samples');
  assert.match(await get('/customer?lang=de'), /5 Kunden/);
}
