// Runs `npm test` on PostgreSQL: at the URL given as an argument or in the environment, or on a throwaway server.
import { spawnSync } from 'node:child_process';
import { startPostgres } from './postgres-server.js';

const isUrl = (word) => /^postgres(ql)?:/.test(word);
const words = process.argv.slice(2);
const given = words.find(isUrl) || process.env.TEST_DATABASE_URL || process.env.DATABASE_URL;
const server = given ? undefined : await startPostgres();

// Ctrl-C ends the tests, and this script then removes the server.
process.on('SIGINT', () => {});
const env = { ...process.env, TEST_DATABASE_URL: given || server.url };
const tests = spawnSync('npm', ['test', '--', ...words.filter((word) => !isUrl(word))], {
  env,
  stdio: 'inherit',
});
server?.remove();
process.exitCode = tests.status ?? 1;
