import { expect, it } from 'vitest';
import { cardanoIdentity } from '../src/index.js';
import { chainId, setUp } from './set-up.js';

const policyId = 'ab'.repeat(28);
const credentialUrl = `https://project.example/${'long/'.repeat(20)}1`;
const collection = 'Bücher';

async function published(format = 'vc-jwt') {
  const { tw, options, node, wire } = await setUp();
  const newDid = async () => (await tw.createDid({ algorithm: 'P-256', method: 'jwk' }).getOrThrow()).did;
  const [did, platform, stranger] = [await newDid(), await newDid(), await newDid()];
  const issue = (issuer, type, subject, more = {}) =>
    tw.issue({ format, issuer, type, subject, revocable: true, ...more }).getOrThrow();
  const attest = (subject = {}, more = {}) =>
    issue(platform, 'PlatformAttestation', { id: did, policyId, ...subject }, more);
  const [credential, attestation] = [await issue(did, 'Collection', { policyId }), await attest()];
  const identity = cardanoIdentity(tw, { chainId, ...options });
  const request = { credential, credentialUrl, collection };
  const { txHash } = await identity.publish(request);
  const verify = (more = {}) =>
    identity.verify({ credential: credential.encoded, attestation, platforms: [platform], txHash, ...more });
  const show = (label) => {
    wire.intercept = (path) =>
      path.endsWith('/metadata') ? Response.json([{ label: '725', json_metadata: label }]) : undefined;
  };
  async function edit(change) {
    const label = structuredClone(node.transactions[0].metadata[725]);
    change(label[policyId][collection], label[policyId]);
    show(label);
  }
  return {
    tw,
    node,
    wire,
    did,
    platform,
    stranger,
    issue,
    attest,
    credential,
    attestation,
    identity,
    request,
    txHash,
    verify,
    show,
    edit,
    options,
  };
}
const failures = ({ checks }) =>
  checks.filter(({ status }) => status === 'failed').map(({ name, code }) => `${name} ${code}`);

it.each(['vc-ld', 'vc-jwt', 'sd-jwt-vc'])(
  'passes every step for a %s, published once in short texts',
  async (format) => {
    const { verify, did, platform, identity, request, txHash, node } = await published(format);
    const result = await verify({ credentialUrl });
    expect(result.checks).toEqual(
      ['did', 'credential', 'attestation', 'metadata', 'status'].map((name) => ({ name, status: 'passed' })),
    );
    expect(result).toMatchObject({ valid: true, did, platform, policyId, collection, credentialUrl });
    expect(await identity.publish(request)).toEqual({ txHash });
    const [{ src }] = node.transactions[0].metadata[725][policyId][collection].files;
    expect([src[0].length, src.join(''), node.transactions.length]).toEqual([64, did, 1]);
  },
);

it.each([
  ['no platform', 'did INVALID_INPUT', async () => ({ platforms: [] })],
  [
    'a forged credential',
    'credential INVALID_PROOF',
    async (t) => ({ credential: t.credential.encoded.replace(/[^.]+$/, t.attestation.encoded.split('.')[2]) }),
  ],
  [
    'a credential of no policy',
    'credential INVALID_INPUT',
    async (t) => ({ credential: await t.issue(t.did, 'Collection', { a: 1 }) }),
  ],
  ['another platform', 'attestation UNTRUSTED_ISSUER', async (t) => ({ platforms: [t.stranger] })],
  [
    'an attestation of another DID',
    'attestation HOLDER_MISMATCH',
    async (t) => ({ attestation: await t.attest({ id: t.stranger }) }),
  ],
  [
    'an attestation of another policy',
    'attestation HOLDER_MISMATCH',
    async (t) => ({ attestation: await t.attest({ policyId: 'cd'.repeat(28) }) }),
  ],
  [
    'another kind of statement',
    'attestation INVALID_INPUT',
    async (t) => ({ attestation: await t.attest({}, { type: 'Rejection' }) }),
  ],
  ['no such transaction', 'metadata ANCHOR_MISMATCH', async () => ({ txHash: '0'.repeat(64) })],
  [
    'another credential',
    'metadata ANCHOR_MISMATCH',
    async (t) => ({ credential: await t.issue(t.did, 'Other', { policyId }) }),
  ],
  ['another URL', 'metadata ANCHOR_MISMATCH', async () => ({ credentialUrl: 'https://other.example' })],
  [
    'a changed URL',
    'metadata INVALID_PROOF',
    (t) => t.edit((entry) => Object.assign(entry.files[1], { src: 'https://other.example' })),
  ],
  [
    'an added file',
    'metadata INVALID_PROOF',
    (t) => t.edit((entry) => entry.files.push({ src: 'https://other.example' })),
  ],
  [
    'an added collection',
    'metadata ANCHOR_MISMATCH',
    (t) => t.edit((entry, policy) => Object.assign(policy, { other: entry })),
  ],
  [
    "another DID's metadata",
    'metadata ISSUER_MISMATCH',
    async (t) =>
      t.show(
        (
          await t.identity.sign({ ...t.request, credential: await t.issue(t.stranger, 'Collection', { policyId }) })
        )[725],
      ),
  ],
  [
    'metadata signed for another network',
    'metadata INVALID_PROOF',
    async (t) => t.show((await cardanoIdentity(t.tw, { ...t.options, chainId: 'cip34:0-2' }).sign(t.request))[725]),
  ],
  ['a revoked credential', 'status REVOKED', (t) => t.tw.revoke(t.credential)],
  ['a suspended attestation', 'status SUSPENDED', (t) => t.tw.suspend(t.attestation)],
])('is invalid with %s: %s', async (_, expected, change) => {
  const trial = await published();
  const result = await trial.verify(await change(trial));
  expect([result.valid, result.outcome, failures(result)]).toEqual([false, 'invalid', [expected]]);
});

it('is indeterminate while the API is down', async () => {
  const { verify, wire } = await published();
  wire.intercept = () => new Response('', { status: 503 });
  const result = await verify();
  expect([result.outcome, failures(result)]).toEqual(['indeterminate', ['metadata REMOTE_ERROR']]);
});

it('says so when an attestation cannot be revoked', async () => {
  const { verify, attest } = await published();
  const { valid, checks } = await verify({ attestation: await attest({}, { revocable: false }) });
  expect([valid, checks[4].status, checks[4].message]).toEqual([
    true,
    'skipped',
    expect.stringMatching(/^Attestation/),
  ]);
});

it('refuses a name of a collection that is over 64 bytes, or could not be read back', async () => {
  const { identity, request } = await published();
  await identity.publish({ ...request, collection: 'ü'.repeat(32) });
  for (const collection of ['ü'.repeat(33), '__proto__'])
    await expect(identity.publish({ ...request, collection })).rejects.toMatchObject({ code: 'INVALID_INPUT' });
});
