import type { Config } from 'jest';

const DIALECTS = {
  standard: {},
  legacy: { experimentalDecorators: true, emitDecoratorMetadata: true, useDefineForClassFields: false },
};

function project(name: string, folder: string, dialect: keyof typeof DIALECTS, yargs: string): Config {
  const tsconfig = {
    target: 'es2022',
    module: 'esnext',
    isolatedModules: true,
    esModuleInterop: true,
    ...DIALECTS[dialect],
  };
  return {
    displayName: name,
    testMatch: [`<rootDir>/test/${folder}/**/*.test.ts`],
    modulePathIgnorePatterns: ['<rootDir>/dist', '<rootDir>/.scratch'],
    extensionsToTreatAsEsm: ['.ts'],
    moduleFileExtensions: ['ts', 'cts', 'js', 'mjs', 'cjs', 'json'],
    globals: { DIALECT: dialect },
    transform: {
      '\\.ts$': ['ts-jest', { useESM: true, tsconfig }],
      '\\.cts$': ['ts-jest', { tsconfig: { ...tsconfig, module: 'commonjs' } }],
    },
    moduleNameMapper: {
      '^flagfill$': '<rootDir>/src/index.ts',
      '^flagfill/(core|files|docs)$': '<rootDir>/src/$1.ts',
      '^(\\./parsers|\\./js-yaml/parser)\\.cjs$': '$1.cts',
      '^(\\.\\.?/.*)\\.js$': ['$1.js', '$1.ts'],
      ...(yargs !== 'yargs' && { '^yargs(/helpers)?$': `${yargs}$1` }),
    },
  };
}

const config: Config = {
  // A test that starts a compiler or many processes takes a while on a small machine.
  testTimeout: 120_000,
  projects: [
    project('yargs 18, standard', 'api', 'standard', 'yargs'),
    project('yargs 18, legacy', 'api', 'legacy', 'yargs'),
    project('yargs 17, standard', 'api', 'standard', 'yargs17'),
    project('yargs 17, legacy', 'api', 'legacy', 'yargs17'),
    project('built package', 'built', 'standard', 'yargs'),
  ],
};

export default config;
