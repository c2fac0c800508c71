import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { type Command, Option } from 'commander';
import {
  ARTICLE_FORMATS,
  Backups,
  type Chunks,
  CUSTOMER_FORMATS,
  Exporter,
  pour,
  writeWhole,
} from '../transfer/index.js';
import { run } from './run.js';

export function addExportCommands(program: Command): void {
  const exporting = program.command('export').description('export articles or customers');

  exporting
    .command('articles')
    .description('export articles and pages, with their comments')
    .addOption(formatOption(ARTICLE_FORMATS))
    .option(
      '--out <path>',
      'a file, or for xml a folder that also gets the images (default: standard output)',
    )
    .action(({ format, out }: { format: (typeof ARTICLE_FORMATS)[number]; out?: string }) =>
      run((modules) =>
        format === 'xml' && out && !out.endsWith('.xml')
          ? writeFolder(modules.get(Exporter), out)
          : write(modules.get(Exporter).articles(format), out),
      ),
    );

  exporting
    .command('customers')
    .description('export all customers')
    .addOption(formatOption(Object.keys(CUSTOMER_FORMATS)))
    .option('--out <path>', 'a file (default: standard output)')
    .action(({ format, out }: { format: keyof typeof CUSTOMER_FORMATS; out?: string }) =>
      run((modules) => write(modules.get(Exporter).customers(format), out)),
    );

  program
    .command('backup <file>')
    .description('write one consistent archive of everything, also while the site runs')
    .action(async (file: string) => {
      await run((modules) => writeWhole(file, (target) => modules.get(Backups).write(target)));
      console.log(`The backup is in ${file}.`);
    });

  program
    .command('restore <file>')
    .description('restore a backup into a database that has no articles or customers')
    .action(async (file: string) => {
      await run((modules) => modules.get(Backups).restore(file));
      console.log('The site is restored. Sends are paused, and everyone must sign in again.');
    });
}

function formatOption(formats: readonly string[]): Option {
  return new Option('--format <format>', 'the format').choices(formats).makeOptionMandatory();
}

function write(chunks: Chunks, path?: string): Promise<void> {
  return path ? writeWhole(path, pour(chunks)) : pour(chunks)(process.stdout);
}

async function writeFolder(exporter: Exporter, folder: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  for await (const { name, content } of exporter.articleFolder()) {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), content);
  }
}
