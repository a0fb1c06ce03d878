import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const FUZZ = '{packages,examples}/**/test/**/*.fuzz.test.ts';

export default defineConfig({
  test: {
    // Workspace packages run as built, as they do for a user.
    server: { deps: { external: [/\/packages\/.*\/dist\//] } },
    // The default keeps a core free, and many tests wait on a database or a child process.
    maxWorkers: availableParallelism() + 1,
    testTimeout: 60_000,
    hookTimeout: 60_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'tests',
          include: ['{packages,examples}/**/test/**/*.test.ts'],
          exclude: ['**/node_modules/**', FUZZ],
        },
      },
      {
        extends: true,
        test: {
          name: 'fuzz',
          include: [FUZZ],
          setupFiles: ['.scripts/seed-fuzz.mjs'],
          ...(process.env.FUZZ_RUNS && { testTimeout: 3_600_000 }),
        },
      },
    ],
  },
});
