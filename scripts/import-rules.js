// ESLint rules for the shape of the code. An import of a type counts like any other.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';

const SOURCE = resolve(import.meta.dirname, '../src');
const RELATIVE_IMPORT = /(?:\bfrom |\bimport\(?\s?)'(\.[^']+)'/g;

const fileOf = (importer, specifier) => resolve(dirname(importer), specifier).replace(/\.js$/, '.ts');
const shown = (file) => relative(SOURCE, file).replaceAll(sep, '/');

/** Calls `check` with each import of another file of the project. */
function eachImport(context, check) {
  const visit = ({ source }) => {
    if (source?.value?.startsWith?.('.')) check(source, fileOf(context.filename, source.value));
  };
  return {
    ImportDeclaration: visit,
    ImportExpression: visit,
    ExportNamedDeclaration: visit,
    ExportAllDeclaration: visit,
  };
}

const imports = new Map();

function importsOf(file) {
  if (!imports.has(file)) {
    const text = existsSync(file) ? readFileSync(file, 'utf8') : '';
    imports.set(
      file,
      [...text.matchAll(RELATIVE_IMPORT)].map(([, specifier]) => fileOf(file, specifier)),
    );
    // An editor keeps the linter running while files change.
    setTimeout(() => imports.delete(file), 1000).unref();
  }
  return imports.get(file);
}

function wayFrom(file, goal, seen) {
  if (file === goal) return [file];
  if (seen.has(file)) return undefined;
  seen.add(file);
  for (const next of importsOf(file)) {
    const rest = wayFrom(next, goal, seen);
    if (rest) return [file, ...rest];
  }
  return undefined;
}

const noCircles = {
  meta: { type: 'problem', schema: [] },
  create: (context) =>
    eachImport(context, (node, target) => {
      const way = wayFrom(target, context.filename, new Set());
      if (way) {
        context.report({ node, message: `This import leads back here: ${way.map(shown).join(' → ')}` });
      }
    }),
};

const onlyFromBelow = {
  meta: { type: 'problem', schema: [{ type: 'array' }] },
  create(context) {
    const [rows] = context.options;
    const moduleOf = (file) => rows.flat().find((name) => shown(file).startsWith(`${name}/`));
    const rowOf = (name) => rows.findIndex((row) => row.includes(name));
    const own = moduleOf(context.filename);
    const isEntryPoint = /^(commands\/|[^/]+$)/.test(shown(context.filename));

    return eachImport(context, (node, target) => {
      const other = moduleOf(target);
      const report = (message) => context.report({ node, message });
      if (!own && !isEntryPoint) return report('Give this folder a row in eslint.config.js.');
      if (other === own) return;
      if (rowOf(other) <= rowOf(own)) return report(`${own} may import only from the rows below its own.`);
      if (shown(target) !== `${other}/index.ts`) report(`Import from ${other}/index.js.`);
    });
  },
};

export const importRules = { rules: { 'no-circles': noCircles, 'only-from-below': onlyFromBelow } };
