import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

// Top to bottom: a folder imports only from the rows below its own, and only through their index.
const ROWS = [
  ['transfer', 'dashboard'],
  ['comments', 'newsletter'],
  ['articles', 'customers'],
  ['accounts', 'media'],
  ['settings', 'mail'],
  ['web'],
  ['i18n', 'database'],
  ['config'],
];

const layering = ROWS.flatMap((row, depth) =>
  row.flatMap((folder) => {
    const notBelow = ROWS.slice(0, depth + 1)
      .flat()
      .filter((other) => other !== folder);
    const below = ROWS.slice(depth + 1).flat();
    const patterns = [
      { regex: `^(\\.\\./)+(${notBelow.join('|')})/`, message: 'Import only from the rows below this one.' },
      {
        regex: `^(\\.\\./)+(${below.join('|')})/(?!index\\.js$)`,
        message: "Import from the module's index.",
      },
    ];
    const paths = [{ name: '@nestjs/common', importNames: ['forwardRef'] }];
    const kysely = { name: 'kysely', message: 'Only repositories know Kysely.' };
    const restrict = (paths) => ({ 'no-restricted-imports': ['error', { paths, patterns }] });
    return [
      { files: [`src/${folder}/**`], rules: restrict(folder === 'database' ? paths : [...paths, kysely]) },
      { files: [`src/${folder}/**/*.repository.ts`], rules: restrict(paths) },
    ];
  }),
);

export default typescript.config(
  { ignores: ['build/', 'dist/', 'coverage/', 'data/'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      curly: ['error', 'multi-line', 'consistent'],
      'no-nested-ternary': 'error',
      'no-sequences': ['error', { allowInParentheses: false }],
    },
  },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': [
        'error',
        { ignoreRestSiblings: true, argsIgnorePattern: '^_', varsIgnorePattern: '^_' },
      ],
    },
  },
  ...layering,
  { files: ['assets/scripts/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['test/**/*.ts'],
    extends: [typescript.configs.recommended],
    languageOptions: { globals: { ...globals.jest, ...globals.browser } },
  },
);
