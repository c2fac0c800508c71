// Bundles the styles and scripts into dist/assets, each under a fingerprinted name and compressed ahead of time.
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { build } from 'esbuild';

const SOURCE = fileURLToPath(new URL('.', import.meta.url));
const TARGET = join(SOURCE, '../dist/assets');

const filesIn = (folder) =>
  readdirSync(join(SOURCE, folder), { withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(SOURCE, folder, entry.name));

const { outputFiles } = await build({
  entryPoints: ['styles', 'scripts', 'images'].flatMap(filesIn),
  entryNames: '[name].[hash]',
  loader: { '.svg': 'copy', '.woff2': 'dataurl' },
  outdir: TARGET,
  bundle: true,
  minify: true,
  format: 'esm',
  target: ['chrome111', 'firefox115', 'safari16.4'],
  write: false,
});

mkdirSync(TARGET, { recursive: true });
const manifest = {};
for (const { path, contents } of outputFiles) {
  manifest[basename(path).replace(/\.\w+(?=\.\w+$)/, '')] = basename(path);
  if (existsSync(path)) continue;
  writeFileSync(`${path}.br`, brotliCompressSync(contents));
  writeFileSync(`${path}.gzip`, gzipSync(contents, { level: 9 }));
  writeFileSync(path, contents);
}
for (const file of readdirSync(TARGET)) {
  if (!Object.values(manifest).some((current) => file.startsWith(current))) rmSync(join(TARGET, file));
}
writeFileSync(join(TARGET, 'manifest.json'), JSON.stringify(manifest));
