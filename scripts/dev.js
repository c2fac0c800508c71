// `npm run dev` runs this again after every change to code, views, styles or messages.
import { spawnSync } from 'node:child_process';

const build = spawnSync('npm run --silent build', { shell: true, stdio: 'inherit' });
if (build.status === 0) await import('../dist/main.js');
