import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { builtDriver } from './test/support/built-driver.js';

/** These walk the whole heap, which takes long in a worker that has run other files. */
const ALONE = ['test/world/information.test.ts'];

const plugins = [builtDriver()];
const common = {
  setupFiles: ['test/support/setup.ts'],
  // Most of what a test allocates dies with it, and no core is spare for a collector's threads.
  execArgv: ['--min-semi-space-size=32', '--max-semi-space-size=64', '--single-threaded-gc'],
  testTimeout: 60_000,
  tags: [{ name: 'soak', description: 'Fills whole heaps, or kills a game at random: npm run test:soak' }],
};

export default defineConfig({
  test: {
    globalSetup: ['test/support/temporary-folder.js'],
    // Vitest would leave one core unused, which of two is half.
    maxWorkers: availableParallelism(),
    projects: [
      { plugins, test: { ...common, name: 'alone', include: ALONE } },
      {
        plugins,
        test: {
          ...common,
          name: 'shared',
          include: ['test/**/*.test.ts'],
          exclude: ['test/e2e/**', ...ALONE],
          // A worker loads the driver once, and V8 has compiled it by the second file.
          isolate: false,
        },
      },
    ],
  },
});
