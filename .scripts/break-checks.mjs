// Breaks each security check in turn, and fails unless a test notices. It edits the sources and puts them back.
// An argument keeps only the checks whose kind, file or text holds it.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SECURITY_CHECKS } from './security-checks.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const reportFile = join(root, 'node_modules', '.break-checks.json');
const filters = process.argv.slice(2);
const checks = Object.entries(SECURITY_CHECKS)
  .flatMap(([kind, list]) => list.map(([file, text, broken, tests]) => ({ kind, file, text, broken, tests })))
  .filter(
    ({ kind, file, text }) => filters.length === 0 || filters.some((part) => `${kind} ${file} ${text}`.includes(part)),
  );

// With a listener, an interrupt ends only the child, and the source is put back on the way out.
process.on('SIGINT', () => {});

function run(program, ...args) {
  const { status, signal } = spawnSync(process.execPath, [join(root, 'node_modules', program), ...args], {
    cwd: root,
    stdio: 'ignore',
  });
  if (signal || status > 128) throw new Error(`${program} was stopped.`);
  return status;
}

/** A file that fails to load does not count: that would show a slip in the edit, and not a test of the check. */
function firstFailure(tests) {
  writeFileSync(reportFile, '');
  run('vitest/vitest.mjs', 'run', '--bail=1', '--reporter=json', `--outputFile=${reportFile}`, ...tests);
  const results = JSON.parse(readFileSync(reportFile, 'utf8')).testResults.flatMap((file) => file.assertionResults);
  if (results.length === 0) throw new Error(`No test ran in ${tests.join(', ')}.`);
  return results.find(({ status }) => status === 'failed')?.fullName;
}

function rewrite(file, source) {
  writeFileSync(join(root, 'packages', file), source);
  if (run('typescript/bin/tsc', '--noCheck', '--project', join('packages', file.split('/src/')[0])) !== 0)
    throw new Error(`${file} does not compile.`);
}

const sourceOf = (file) => readFileSync(join(root, 'packages', file), 'utf8');
for (const { file, text } of checks)
  if (sourceOf(file).split(text).length !== 2) throw new Error(`${file} must hold this once: ${text}`);
const failing = firstFailure([...new Set(checks.flatMap(({ tests }) => tests))]);
if (failing) throw new Error(`A test fails with nothing broken: ${failing}`);

let unnoticed = 0;
for (const { kind, file, text, broken, tests } of checks) {
  const source = sourceOf(file);
  try {
    rewrite(file, source.replace(text, broken));
    const test = firstFailure(tests);
    if (!test) unnoticed++;
    console.log(`${kind}: ${file} ${JSON.stringify(text)}\n  ${test ? `fails "${test}"` : 'NO TEST FAILS'}`);
  } finally {
    rewrite(file, source);
  }
}
console.log(`${checks.length} checks broken, ${unnoticed} unnoticed.`);
process.exitCode = unnoticed > 0 ? 1 : 0;
