import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { TrustWeave } from 'trustweave';
import { kycRequest } from '../libraries/trustweave.js';
import { childPath } from '../measure.js';
import { judge, table, whole } from '../report.js';
import { FORMATS, type Format, kycClaims } from '../workload.js';

const EACH = 10;
const STAGES = 5;
const METHODS = ['key', 'jwk', 'web', 'key'] as const;

const buildIssuer = () =>
  TrustWeave.build((b) =>
    b.did('web', { domain: 'issuer.example' }).status({ baseUrl: 'https://issuer.example/status' }),
  );
type Issuer = Awaited<ReturnType<typeof buildIssuer>>;

/** New issuers come until the end, so that whatever is kept for each would show as steady growth. */
async function* credentialLines(tw: Issuer, issuers: number): AsyncIterable<string> {
  for (let at = 0; at < issuers; at++) {
    const method = METHODS[at % METHODS.length];
    const options = method === 'web' ? { path: `issuer${at}` } : undefined;
    const { did } = await tw.createDid({ method, options, algorithm: at % 5 ? 'Ed25519' : 'P-256' }).getOrThrow();
    const format = FORMATS[at % FORMATS.length] as Format;
    for (let index = at * EACH; index < (at + 1) * EACH; index++) {
      const request = { ...kycRequest(did, format, kycClaims(index)), revocable: method === 'web' };
      yield `${JSON.stringify((await tw.issue(request).getOrThrow()).encoded)}\n`;
    }
  }
}

export default async function memory(isQuick: boolean): Promise<string> {
  const issuers = isQuick ? 20 : 20_000;
  const count = issuers * EACH;
  const tw = await buildIssuer();
  const server = createServer(async ({ url = '' }, response) => {
    const address = `https://issuer.example${url}`;
    const file = await (url.startsWith('/status') ? tw.getStatusList(address) : tw.getDidFileAt(address)).getOrThrow();
    response.writeHead(200, { 'content-type': file.mediaType, 'cache-control': 'max-age=3600' }).end(file.body);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');

  const { port } = server.address() as AddressInfo;
  const args = ['--expose-gc', '--max-old-space-size=256', childPath('memory'), `${port}`, `${count / STAGES}`];
  const verifier = spawn(process.execPath, args, { stdio: ['pipe', 'pipe', 'inherit'] });
  const [output] = await Promise.all([text(verifier.stdout), pipeline(credentialLines(tw, issuers), verifier.stdin)]);
  server.close();
  await tw.close();

  const stages: { seen: number; live: number; resident: number }[] = JSON.parse(output);
  assert.equal(stages.at(-1)?.seen, count);
  const rows = stages.map(({ seen, live, resident }, at) => [
    whole(seen),
    whole(seen / EACH),
    whole(resident / 1e6),
    (live / 1e6).toFixed(1),
    ...judge(live / (stages[at - 1]?.live ?? live), at === STAGES - 1 ? { atMost: 1.05 } : undefined),
  ]);
  const note = 'One verifier under a 256 MB heap. The ratio is live memory over that of the row before.';
  const header = ['verified', 'issuers', 'resident MB', 'live MB', 'ratio', 'target', 'met'];
  return table('Memory over many issuers', note, header, rows);
}
