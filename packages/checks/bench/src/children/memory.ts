import { setImmediate as nextTurn } from 'node:timers/promises';
import { TrustWeave } from 'trustweave';
import { assertValid } from '../libraries/trustweave.js';

const [port, stageSize] = process.argv.slice(2).map(Number) as [number, number];
const tw = await TrustWeave.build((b) =>
  b.did('web').http({ fetch: async (url, init) => fetch(`http://127.0.0.1:${port}${new URL(url).pathname}`, init) }),
);

// Not readline, which would queue up lines that the verifier has not asked for.
async function* credentials(): AsyncIterable<string | object> {
  let rest = '';
  for await (const chunk of process.stdin.setEncoding('utf8')) {
    const lines = (rest + chunk).split('\n');
    rest = lines.pop() ?? '';
    for (const line of lines) yield JSON.parse(line);
  }
}

const stages: object[] = [];
let seen = 0;
for await (const result of tw.verifyMany(credentials())) {
  assertValid(result);
  if (++seen % stageSize !== 0) continue;
  // Buffers are freed a turn after the collection that finds them.
  globalThis.gc?.();
  await nextTurn();
  globalThis.gc?.();
  const { heapUsed, external, rss } = process.memoryUsage();
  stages.push({ seen, live: heapUsed + external, resident: rss });
}
await tw.close();
console.log(JSON.stringify(stages));
