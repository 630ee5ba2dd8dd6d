import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

// A directory may import only from the rows below its own.
const SOURCE = [
  ['migrate'],
  ['adapters'],
  ['cli', 'docs'],
  ['arguments', 'lifecycle'],
  ['binding'],
  ['sources'],
  ['model'],
  ['decorators'],
  ['values'],
  ['text'],
];
const ADAPTER = [['standalone', 'existing-app'], ['commands'], ['input'], ['options'], ['internals']];
const CLI = [['completion'], ['help'], ['terminal'], ['exit'], ['routing']];

const NO_YARGS = {
  regex: '^yargs',
  allowTypeImports: true,
  message: 'Only adapters/yargs may import more than the types of yargs.',
};

const NO_COMMA = { selector: 'SequenceExpression', message: 'Write two statements, not a comma.' };

function importsRunDown(root, rows, others) {
  return rows.flatMap((row, i) =>
    row.map((name) => {
      const above = rows
        .slice(0, i + 1)
        .flat()
        .filter((other) => other !== name);
      const message = `${name} may not import this directory; see docs/architecture.md.`;
      const folders = { regex: `^\\.{1,2}/(.*/)?(${above.join('|')})/`, message };
      // The entry points import everything.
      const entries = { regex: '^(flagfill|(\\.\\./)+(index|core|files|docs|migrate)\\.js$)', message };
      return {
        files: [`${root}/${name}`, `${root}/${name}/**`],
        // The adapter has rules of its own, below.
        ignores: root === 'src' ? ['src/adapters/**'] : [],
        rules: { 'no-restricted-imports': ['error', { patterns: [folders, entries, ...others(name)] }] },
      };
    }),
  );
}

export default defineConfig(
  { ignores: ['dist', 'coverage', '.scratch'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: {
      globals: {
        console: 'readonly',
        process: 'readonly',
        performance: 'readonly',
        URL: 'readonly',
        structuredClone: 'readonly',
      },
    },
  },
  {
    rules: {
      'no-cond-assign': ['error', 'always'],
      'no-restricted-syntax': ['error', NO_COMMA],
    },
  },
  { files: ['**/*.cjs'], languageOptions: { sourceType: 'commonjs' } },
  { files: ['**/*.cts', '**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src/**'],
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src/**'],
    ignores: ['src/adapters/yargs/internals/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        NO_COMMA,
        {
          selector: String.raw`Literal[regex.pattern=/\\p\{/]`,
          message:
            'V8 builds each Unicode property of a literal at start-up; call new RegExp where it is needed.',
        },
        {
          selector: 'ImportSpecifier[imported.name=/^(registeredIn|internalsOf|withOptions)$/]',
          message: "Only internals/ may read yargs' private members; add a function there.",
        },
        {
          selector: "MemberExpression[property.name='internals']",
          message: "Only internals/ may read yargs' private members; add a function there.",
        },
      ],
    },
  },
  ...importsRunDown('src', SOURCE, () => [NO_YARGS]),
  ...importsRunDown('src/cli', CLI, () => [
    NO_YARGS,
    { regex: '/(adapters|docs|migrate)/', message: 'cli/ sees yargs only through YargsView.' },
  ]),
  ...importsRunDown('src/adapters/yargs', ADAPTER, (name) => [
    { regex: '/(docs|migrate)/', message: 'The adapter may not import docs/ or migrate/.' },
    ...(name === 'standalone' ? [] : [{ regex: '/cli/', message: 'cli/ serves only parse and run.' }]),
  ]),
);
