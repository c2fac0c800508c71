const BROWSER_TESTS = '<rootDir>/test/browser/';

const shared = {
  testEnvironment: 'node',
  extensionsToTreatAsEsm: ['.ts'],
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  transform: {
    '\\.ts$': [
      'ts-jest',
      { useESM: true, tsconfig: { module: 'ES2022', moduleResolution: 'bundler', esModuleInterop: true } },
    ],
  },
  setupFilesAfterEnv: ['<rootDir>/test/support/clean-up.ts'],
};

export default {
  testTimeout: 60_000,
  maxWorkers: 2,
  workerIdleMemoryLimit: '1GB',
  projects: [
    { ...shared, displayName: 'server', roots: ['<rootDir>/test'], testPathIgnorePatterns: [BROWSER_TESTS] },
    { ...shared, displayName: 'browser', roots: [BROWSER_TESTS] },
  ],
};
