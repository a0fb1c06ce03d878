import assert from 'node:assert/strict';
import { TrustWeave } from 'trustweave';

const [work, url = '', to = '', rows] = process.argv.slice(2);
const passphrase = 'a passphrase';
const tw = await TrustWeave.build((b) => b.storage({ url }));
const start = performance.now();

async function run() {
  if (work === 'copy') return tw.copyStorage({ to });
  if (work === 're-key') return tw.rekeyStorage({ to, current: passphrase, next: 'another passphrase' });
  const file = { path: `${to.slice('sqlite:'.length)}.backup`, passphrase };
  await tw.backupStorage(file).getOrThrow();
  return TrustWeave.restoreStorage({ ...file, to });
}

assert.ok((await run()).getOrThrow().rows >= Number(rows));
console.log(JSON.stringify({ bytes: process.resourceUsage().maxRSS * 1024, ms: performance.now() - start }));
await tw.close();
