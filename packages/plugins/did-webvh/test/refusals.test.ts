import { once } from 'node:events';
import { createServer } from 'node:http';
import { createFakeFetch } from '@trustweave/testkit';
import { describe, expect, it, onTestFinished } from 'vitest';
import { FAULT, whileBroken } from '../../../kms/test/broken-crypto.js';
import { locate } from '../src/location.js';
import { build, hash, LOG_URL, newKey, owner, prove, writeLog } from './logs.js';

const [next, other] = [newKey(), newKey()];
const committed = { parameters: { nextKeyHashes: [hash(next.multikey)] } };
const reveal = (by, ...more) => ({ by, parameters: { updateKeys: [by.multikey, ...more], nextKeyHashes: [] } });
const handOver = { parameters: { updateKeys: [next.multikey] } };
const old = { domain: 'old.example' };
const portable = { ...old, parameters: { portable: true } };
const moved = { state: { alsoKnownAs: ['did:webvh:{SCID}:old.example'] } };

async function outcome({ did, text }, witnessFile?) {
  const fetch = createFakeFetch({ [LOG_URL]: text });
  if (witnessFile) fetch.route(new URL('did-witness.json', LOG_URL).href, witnessFile);
  const { error } = await (await build({ fetch })).resolveDid(did);
  return error ? `${error.code} ${error.message}` : 'resolved';
}
const invalid = (reason) => new RegExp(`^INVALID_DID_DOCUMENT .*${reason}`);

describe('a log', () => {
  it.each([
    ['a new update key', [{}, handOver, { by: next }]],
    ['pre-rotation, and its end', [committed, reveal(next), { by: next }]],
    ['a move', [portable, moved]],
    ['null for a default', [{ parameters: { witness: null, nextKeyHashes: null } }, {}]],
  ])('resolves with %s', async (_, steps) => expect(await outcome(writeLog(...steps))).toBe('resolved'));

  it.each([
    ['a bad SCID', [{ scid: hash('x') }], 'its SCID'],
    ['a second SCID', [{}, { parameters: { scid: hash('x') } }], 'SCID again'],
    ['a document of another SCID', [portable, { state: { id: `did:webvh:${hash('x')}:a.example` } }], 'another SCID'],
    ['a broken chain', [{}, { after: `1-${hash('x')}` }], 'hash chain'],
    ['a skipped number', [{}, { number: 3 }], 'hash chain'],
    ['no proof', [{}, { proofs: [] }], 'proof'],
    ["another's signature", [{}, { by: { ...other, id: owner.id } }], 'does not hold'],
    ['another purpose', [{ proof: { proofPurpose: 'authentication' } }], 'does not hold'],
    [
      'a fragment of another key',
      [{}, { by: { ...other, id: `did:key:${other.multikey}#${owner.multikey}` } }],
      'not authorised',
    ],
    ['a key that authorises itself', [{}, { ...handOver, by: next }], 'not authorised'],
    ['a replaced key', [{}, handOver, {}], 'not authorised'],
    ['an uncommitted key', [committed, reveal(other)], 'not committed'],
    ['an uncommitted key beside the committed', [committed, reveal(next, other.multikey)], 'not committed'],
    ['the old key under pre-rotation', [committed, { ...reveal(next), by: owner }], 'not authorised'],
    ['no keys under pre-rotation', [committed, {}], 'pre-rotation'],
    ['an equal time', [{}, { time: '2024-01-01T00:00:00Z' }], 'not later'],
    ['an earlier time', [{}, { time: '2023-01-01T00:00:00Z' }], 'not later'],
    ['a future time', [{ time: '2999-01-01T00:00:00Z' }], 'future'],
    ['a move though not portable', [old, moved], 'not portable'],
    ['late portability', [old, { ...moved, parameters: { portable: true } }], 'only the first'],
    ['portability said again', [portable, { ...moved, parameters: { portable: true } }], 'only the first'],
    ['a list for its witnesses', [{ parameters: { witness: [] } }], 'witness'],
    [
      'a witness that is no key',
      [{ parameters: { witness: { threshold: 1, witnesses: [{ id: 'did:web:a.example' }] } } }],
      'Ed25519',
    ],
    ['a ttl out of range', [{ parameters: { ttl: 2 ** 31 + 1 } }], 'ttl'],
    ['a list for an id', [{ state: { id: ['did:webvh:{SCID}:issuer.example'] } }, {}], 'not of a did:webvh'],
    ['a move that hides the old name', [portable, {}], 'alsoKnownAs'],
    ['another domain', [old], 'not that of'],
    [
      'an entry after the end',
      [{}, { parameters: { deactivated: true } }, { parameters: { deactivated: false } }],
      'deactivation',
    ],
    ['an unknown version', [{ parameters: { method: 'did:webvh:9.0' } }], 'method'],
  ])('is refused with %s', async (_, steps, reason) =>
    expect(await outcome(writeLog(...steps))).toMatch(invalid(reason)),
  );
});

it('is read again each time when its ttl is 0', async () => {
  for (const [ttl, requests] of [
    [0, 2],
    [1, 1],
  ]) {
    const { did, text } = writeLog({ parameters: { ttl } });
    const fetch = createFakeFetch({ [LOG_URL]: text });
    const tw = await build({ fetch });
    await tw.resolveDid(did).getOrThrow();
    expect((await tw.resolveDid(did).getOrThrow()).metadata.ttl).toBe(String(ttl));
    expect(fetch.requests).toHaveLength(requests);
  }
});

it('shows its earlier versions as deactivated once it has ended', async () => {
  const { did, text, entries } = writeLog({}, { parameters: { deactivated: true } });
  const tw = await build({ fetch: createFakeFetch({ [LOG_URL]: text }) });
  const [first, last] = await Promise.all(entries.map(({ versionId }) => tw.resolveDid(did, { versionId })));
  expect([first.getOrThrow().metadata.deactivated, last.error.code]).toEqual([true, 'DID_DEACTIVATED']);
});

describe('a place', () => {
  const urlOf = (place) => locate(`did:webvh:${hash('x')}:${place}`).url.href;
  it.each([
    ['example.com%3a3000:dids:issuer', 'https://example.com:3000/dids/issuer/did.jsonl'],
    ['jp納豆.例.jp:用户', 'https://xn--jp-cd2fp15c.xn--fsq.jp/%E7%94%A8%E6%88%B7/did.jsonl'],
  ])('%s is at %s', (place, url) => expect(urlOf(place.replace(/[^ -~]/g, encodeURIComponent))).toBe(url));

  it.each([
    'intranet',
    '127.0.0.1',
    '%EF%BC%91.0.0.1',
    'a.example%3A0',
    'a.example%2Fb',
    'a.example:%20b',
    'a.example:%2e%2E',
    'a.example:%ff',
    'a.example::b',
  ])('%s is refused', (place) => expect(() => urlOf(place)).toThrow(expect.objectContaining({ code: 'INVALID_DID' })));
});

describe('witnesses', () => {
  const named = (threshold, ...keys) => ({
    parameters: { witness: { threshold, witnesses: keys.map(({ multikey }) => ({ id: `did:key:${multikey}` })) } },
  });
  const approve = ({ versionId }, ...keys) => ({ versionId, proof: keys.map((key) => prove({ versionId }, key)) });
  const log = writeLog(named(2, next, other), {});
  const [first, second] = log.entries;

  it('approve earlier entries with a later one', async () => {
    expect(await outcome(log, [approve(second, next, other)])).toBe('resolved');
  });

  it.each([
    ['no file', undefined],
    ['a file that stops short', [approve(first, next, other)]],
    ['one witness twice', [approve(second, next, next)]],
    ['a stranger', [approve(second, next, owner)]],
    ['a forged proof', [approve(second, next, { ...owner, id: other.id })]],
    ['proofs of another entry', [{ ...approve(first, next, other), versionId: second.versionId }]],
    ['an unpublished entry', [approve({ versionId: `3-${hash('x')}` }, next, other)]],
  ])('are not satisfied by %s', async (_, file) => expect(await outcome(log, file)).toMatch(invalid('witness')));

  it.each([named(1, owner), { parameters: { witness: {} } }])('must approve their replacement', async (step) => {
    const changed = writeLog(named(1, next), step);
    const [before, after] = changed.entries;
    expect(await outcome(changed, [approve(before, next), approve(after, owner)])).toMatch(invalid('entry 2'));
    expect(await outcome(changed, [approve(after, next)])).toBe('resolved');
  });

  it('leave the question open when their file is cut off or unavailable', async () => {
    expect(await outcome(log, JSON.stringify([approve(second, next, other)]).slice(0, -9))).toMatch(/^BAD_RESPONSE/);
    expect(await outcome(log, new Response('', { status: 503 }))).toMatch(/^REMOTE_ERROR/);
  });
});

it.each([
  ['silence', 'TIMEOUT', () => {}],
  ['404', 'DID_NOT_FOUND', (response) => response.writeHead(404).end()],
  ['410', 'DID_DEACTIVATED', (response) => response.writeHead(410).end()],
  ['429', 'RATE_LIMITED', (response) => response.writeHead(429).end()],
  ['503', 'REMOTE_ERROR', (response) => response.writeHead(503).end()],
  ['a page', 'BAD_RESPONSE', (response) => response.end('<html>')],
  ['nothing', 'BAD_RESPONSE', (response) => response.end()],
  ['bytes', 'BAD_RESPONSE', (response) => response.end(Buffer.of(0xff, 0xfe))],
  ['a reset', 'UNREACHABLE', (response) => response.destroy()],
])('a server that answers %s gives %s', async (_, code, answer) => {
  const server = createServer((_request, response) => answer(response)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const tw = await build({
    fetch: (_url, init) => fetch(`http://127.0.0.1:${server.address().port}/`, init),
    timeoutMs: code === 'TIMEOUT' ? 100 : 10_000,
  });
  expect((await tw.resolveDid(writeLog({}).did)).error.code).toBe(code);
});

it('a log is not called invalid when the platform throws', async () => {
  const { did, text } = writeLog({});
  const tw = await build({ fetch: createFakeFetch({ [LOG_URL]: text }) });
  expect((await whileBroken('createPublicKey', () => tw.resolveDid(did))).error).toMatchObject(FAULT);
});
