import type { Config } from 'jest';

const DIALECTS = {
  standard: {},
  legacy: { experimentalDecorators: true, emitDecoratorMetadata: true, useDefineForClassFields: false },
};

const YARGS = {
  17: { '^yargs(/helpers)?$': 'yargs17$1' },
  18: {
    '^yargs$': '<rootDir>/node_modules/.cache/yargs18/index.cjs',
    '^yargs/helpers$': '<rootDir>/node_modules/.cache/yargs18/helpers.cjs',
  },
};

function project(folder: string, yargs: keyof typeof YARGS, dialect: keyof typeof DIALECTS): Config {
  const tsconfig = { module: 'commonjs', esModuleInterop: true, ...DIALECTS[dialect] };
  const astTransformers = { before: ['<rootDir>/test/setup/import-meta.cjs'] };
  return {
    displayName: folder,
    roots: ['<rootDir>/src', `<rootDir>/test`],
    testMatch: [`<rootDir>/test/${folder}/**/*.test.ts`],
    moduleFileExtensions: ['ts', 'cts', 'js', 'cjs', 'json'],
    globals: { DIALECT: dialect },
    // Looking up a global is slow inside Jest's sandbox, so the common ones are passed to each module.
    sandboxInjectedGlobals: [
      'Array',
      'Boolean',
      'JSON',
      'Map',
      'Math',
      'Number',
      'Object',
      'Reflect',
      'RegExp',
      'Set',
      'String',
      'Symbol',
    ],
    transform: { '\\.c?ts$': ['ts-jest', { tsconfig, astTransformers }] },
    moduleNameMapper: {
      '^flagfill$': '<rootDir>/src/index.ts',
      '^flagfill/(\\w+)$': '<rootDir>/src/$1.ts',
      '^(\\.\\.?/(?:parsers|decoder))\\.cjs$': '$1.cts',
      '^@exodus/bytes/.*': '<rootDir>/node_modules/.cache/vendor/bytes.cjs',
      '^\\./string-width\\.cjs$': '<rootDir>/test/setup/string-width.cjs',
      '^(\\.\\.?/.*)\\.js$': ['$1.js', '$1.ts'],
      ...YARGS[yargs],
    },
  };
}

const config: Config = {
  // A test that starts a compiler or many processes takes a while on a small machine.
  testTimeout: 120_000,
  maxWorkers: '100%',
  globalSetup: '<rootDir>/test/setup/yargs18.js',
  coverageProvider: 'v8',
  collectCoverageFrom: ['src/**/*.ts'],
  projects: [
    // `npm test` runs these two.
    project('api', 18, 'standard'),
    { ...project('built', 18, 'standard'), globalSetup: '<rootDir>/test/setup/build.js' },
    // `npm run test:slow` runs the rest. The dialect matters only to `decorators/`, and the version of yargs only to
    // `adapters/`, so one more run covers both.
    { ...project('api', 17, 'legacy'), displayName: 'api with yargs 17 and legacy decorators' },
    {
      ...project('api', 18, 'standard'),
      displayName: 'api with a case-insensitive environment',
      testMatch: [
        '<rootDir>/test/api/*/{environment,empty-values,env-files,file-options,addresses,secrets}.test.ts',
      ],
      globals: { DIALECT: 'standard', IGNORES_CASE: true },
    },
    { ...project('large', 18, 'standard'), globalSetup: '<rootDir>/test/setup/build.js' },
  ],
};

export default config;
