import { startSite } from './support/site.js';
import { scratchFile } from './support/storage.js';
import { command } from './support/transfer.js';

let site;

beforeAll(async () => (site = await startSite()));

it('exits with 0 for help, 2 for a wrong call and 1 for a failure', async () => {
  const calls = [
    ['--help'],
    ['improt'],
    ['export', 'customers', '--format', 'pdf'],
    ['import', 'missing.csv'],
    ['user', 'reset-password', 'nobody@example.com'],
  ];
  const answers = await Promise.all(calls.map((words) => command(site, ...words)));

  expect(answers.map(({ status }) => status)).toEqual([0, 2, 2, 1, 1]);
  expect(answers.map(({ stdout }) => stdout !== '')).toEqual([true, false, false, false, false]);
});

it('adds a user and resets their password while the server runs', async () => {
  const { stdout: first } = await command(
    site,
    'user',
    'add',
    'bo@example.com',
    '--name',
    'Bo',
    '--role',
    'editor',
  );
  const { stdout: second } = await command(site, 'user', 'reset-password', 'BO@example.com');
  const bo = site.visitor();

  expect((await bo.get(first.trim())).status).toBe(404);
  await bo.submit(second.trim(), { password: 'long enough' });
  expect((await bo.get('/account')).text).toContain('Bo · bo@example.com · Editor');
});

it('changes nothing in a dry run, then imports and exports', async () => {
  const file = scratchFile('list.txt', 'name,email\nJo Doe,jo@example.com');
  const dryRun = await command(site, 'import', file, '--dry-run');
  const run = await command(site, 'import', file);

  expect([dryRun.stdout, run.stdout]).toEqual([
    expect.stringMatching(/^CSV: 1 customer added.*dry run/),
    'CSV: 1 customer added, 0 updated, 0 skipped.\n',
  ]);
  expect(JSON.parse((await command(site, 'export', 'customers', '--format', 'json')).stdout)).toMatchObject([
    { lastName: 'Doe', tags: [] },
  ]);
});
