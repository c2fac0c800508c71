import { statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import type { Command } from 'commander';
import { OperatorError } from '../platform/config/index.js';
import { say, translate } from '../platform/i18n/index.js';
import { Importer, type ImportListener } from '../transfer/index.js';
import { withModules } from './with-modules.js';

interface Options {
  media?: string;
  dryRun?: boolean;
  allAgreed?: boolean;
  encoding?: string;
}

const BAR_WIDTH = 30;

export function addImportCommand(program: Command): void {
  program
    .command('import <path>')
    .description(
      'import articles (WordPress, Ghost, our XML) or customers (CSV, XLSX, vCard); the content shows the format',
    )
    .option('--media <dir>', "a copy of the old site's uploads folder, to take the images from")
    .option('--dry-run', 'report what would happen, and change nothing')
    .option('--all-agreed', 'everyone in the file has agreed to the newsletter; opt-outs still stand')
    .option('--encoding <name>', 'the encoding, such as windows-1250, where it is guessed wrong')
    .action(importFrom);
}

function importFrom(path: string, { media, dryRun, allAgreed, encoding }: Options): Promise<void> {
  if (!statSync(path, { throwIfNoEntry: false })) {
    throw new OperatorError(`There is no file or folder ${path}.`);
  }
  if (media && !statSync(media, { throwIfNoEntry: false })?.isDirectory()) {
    throw new OperatorError(`There is no folder ${media} (--media).`);
  }

  const options = {
    fileName: basename(resolve(path)),
    mediaFolder: media,
    isDryRun: dryRun,
    allAgreed,
    encoding,
  };
  return withModules(async (modules) => {
    const { kind, format, counts } = await modules.get(Importer).run(path, options, terminal);
    const summary = translate('en', 'import.summary', { kind, ...counts });
    clearBar();
    console.log(`${format}: ${summary}${dryRun ? ' This was a dry run: nothing was changed.' : ''}`);
  });
}

const terminal: ImportListener = {
  note({ place, isSkipped, ...message }) {
    clearBar();
    const where = /^\d+$/.test(place) ? `line ${place}` : place && `“${place}”`;
    const line = `${translate('en', 'import.results', { isSkipped })}${where && ` ${where}`}: ${say('en', message)}`;
    // A file's text must not steer the terminal.
    console.log(line.replace(/\p{Cc}+/gu, ' '));
  },
  progress(share) {
    const bar = '#'.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH);
    if (process.stderr.isTTY) process.stderr.write(`\r[${bar}] ${Math.floor(share * 100)}%`);
  },
};

function clearBar(): void {
  if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
}
