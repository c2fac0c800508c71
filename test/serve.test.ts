import { writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { once } from 'node:events';
import { join } from 'node:path';
import { launch, launchServer, WITH_ADMIN } from './support/program.js';
import { postArticle } from './support/records.js';
import { startSite } from './support/site.js';
import { scratchFile, scratchFolder } from './support/storage.js';
import { until } from './support/until.js';

async function failure(settings, cwd) {
  const { status, stderr } = await launch('main.js', [], settings, cwd).ended;
  expect([status, stderr.trim().split('\n').length]).toEqual([1, 1]);
  return stderr;
}

it('prints a set-up link, and names a port that is in use', async () => {
  const server = await launchServer();
  const [link] = await until(() => /http\S+setup\S+/.exec(server.stdout));

  expect((await server.visitor().get(link.replace('localhost', '127.0.0.1'))).status).toBe(200);
  expect(await failure(server.settings)).toContain(`Port ${server.settings.PORT} is already in use`);
});

it("finishes a request on SIGTERM, and has it after a restart, whatever the machine's zone", async () => {
  const server = await launchServer({ ...WITH_ADMIN, TZ: 'Europe/Berlin' });
  const { id, path } = await postArticle(await server.admin());
  const headers = { 'content-type': 'application/x-www-form-urlencoded', expect: '100-continue' };
  const slow = request(`${server.url}/submitComment`, { method: 'POST', headers });
  await once(slow, 'continue');
  const ended = server.stop();
  await until(() =>
    fetch(`${server.url}/health`).then(
      () => false,
      () => true,
    ),
  );
  slow.end(`articleId=${id}&comment=Just+in+time`);

  expect((await once(slow, 'response'))[0].resume().statusCode).toBe(303);
  expect((await ended).status).toBe(0);
  expect((await (await launchServer(server.settings)).visitor().get(path)).text).toContain('Just in time');
});

it.each([
  ['PORT', 'eighty'],
  ['BASE_URL', 'example.com'],
  ['TIME_ZONE', 'Mars/Olympus'],
  ['ADMIN_EMAIL', 'a@example.com'],
  ['DATABASE_URL', 'postgres://127.0.0.1:1/none'],
])('names a wrong %s in one line', async (name, value) => {
  expect(await failure({ [name]: value })).toContain(name);
});

it('reads a .env file', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, '.env'), 'LOG_LEVEL=chatty\n');

  expect(await failure({}, folder)).toContain('LOG_LEVEL');
});

it('names a data folder that cannot be written', async () => {
  expect(await failure({ DATA_DIR: join(scratchFile('file', ''), 'data') })).toContain(
    'Cannot write to the data folder',
  );
});

it('refuses a database from a newer release, and leaves it untouched', async () => {
  const site = await startSite();
  await site.database.deleteFrom('migrations').where('name', '=', '005-comments').execute();
  await site.database.insertInto('migrations').values({ name: '999-future' }).execute();
  const before = await site.database.selectFrom('migrations').selectAll().execute();

  expect(await failure(site.environment)).toContain('from a newer release');
  expect(await site.database.selectFrom('migrations').selectAll().execute()).toEqual(before);
});
