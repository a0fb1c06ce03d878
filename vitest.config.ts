import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

const ALL = '{packages,examples}/**/test/**/*.test.ts';
const FUZZ = '{packages,examples}/**/test/**/*.fuzz.test.ts';
/** These mock a module or change the process, or load a peer library that does. */
const ISOLATED = [
  'faults',
  'platform-failure',
  'peer',
  'softhsm',
  'capture',
  'remote-keys',
  'telemetry',
  'ed25519',
  'identus',
  'credo',
].map((name) => `packages/**/test/**/${name}.test.ts`);
const SLOWEST = /\/(databases|sealed-wallet|dialects)\.test\.ts$/;

/** A long file that started last would leave the other cores idle. */
class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification) => (SLOWEST.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}

// Loading the libraries anew for each file would take a third of the run, so most files share their processes.
const shared = { isolate: false, setupFiles: ['.scripts/reset-modules.mjs'] };

export default defineConfig({
  test: {
    // Workspace packages run as built, as they do for a user.
    server: { deps: { external: [/\/packages\/.*\/dist\//] } },
    // The default keeps a core free, and many tests wait on a database or a child process.
    maxWorkers: availableParallelism() + 1,
    sequence: { sequencer: SlowestFirst },
    testTimeout: 60_000,
    hookTimeout: 60_000,
    projects: [
      {
        extends: true,
        test: { ...shared, name: 'tests', include: [ALL], exclude: ['**/node_modules/**', FUZZ, ...ISOLATED] },
      },
      { extends: true, test: { name: 'isolated', include: ISOLATED } },
      {
        extends: true,
        test: {
          ...shared,
          name: 'fuzz',
          include: [FUZZ],
          setupFiles: [...shared.setupFiles, '.scripts/seed-fuzz.mjs'],
          testTimeout: process.env.FUZZ_RUNS ? 4 * 3_600_000 : 240_000,
        },
      },
    ],
  },
});
