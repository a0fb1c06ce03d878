// Runs before each *.fuzz.test.ts. The fixed seed makes `npm test` repeatable; `npm run fuzz` draws a new one.
import fc from 'fast-check';

fc.configureGlobal({ seed: Number(process.env.FUZZ_SEED ?? 2030), numRuns: Number(process.env.FUZZ_RUNS ?? 200) });
