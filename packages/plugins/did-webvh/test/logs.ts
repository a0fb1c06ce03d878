// Writes logs that are right in all but what a test changes.

import { createHash, sign } from 'node:crypto';
import { canonicalJson } from '@trustweave/core';
import { toBase58, toMultikey } from '@trustweave/kms';
import { keyPair } from '@trustweave/real-components';
import { TrustWeave } from 'trustweave';
import { onTestFinished } from 'vitest';
import didWebvh from '../src/index.js';

export const LOG_URL = 'https://issuer.example/.well-known/did.jsonl';

export async function build(http, options = {}, clock = () => new Date()) {
  const tw = await TrustWeave.build((b) => b.use(didWebvh).did('webvh', options).http(http).clock(clock));
  onTestFinished(() => tw.close());
  return tw;
}

const sha256 = (text) => createHash('sha256').update(text).digest();
export const hash = (text) => toBase58(Buffer.concat([Buffer.of(0x12, 0x20), sha256(text)]));

export function newKey() {
  const { publicKey, privateKey } = keyPair('ed25519');
  const multikey = toMultikey(publicKey.export({ format: 'jwk' }));
  const id = `did:key:${multikey}#${multikey}`;
  return { multikey, id, sign: (data) => `z${toBase58(sign(null, data, privateKey))}` };
}

export function prove(document, key, overrides = {}) {
  const suite = { type: 'DataIntegrityProof', cryptosuite: 'eddsa-jcs-2022', proofPurpose: 'assertionMethod' };
  const options = { ...suite, verificationMethod: key.id, ...overrides };
  const data = Buffer.concat([sha256(canonicalJson(options)), sha256(canonicalJson(document))]);
  return { ...options, proofValue: key.sign(data) };
}

export const owner = newKey();

export function writeLog(...steps) {
  const entries = [];
  let scid = '{SCID}';
  for (const [index, step] of steps.entries()) {
    const { by = owner, domain = 'issuer.example', time = `2024-01-0${index + 1}T00:00:00Z` } = step;
    const first = index === 0 && { method: 'did:webvh:1.0', scid, updateKeys: [owner.multikey] };
    const template = canonicalJson({
      versionId: step.after ?? entries.at(-1)?.versionId ?? scid,
      versionTime: time,
      parameters: { ...first, ...step.parameters },
      state: { '@context': ['https://www.w3.org/ns/did/v1'], id: `did:webvh:{SCID}:${domain}`, ...step.state },
    });
    if (first) scid = step.scid ?? hash(template);
    const draft = JSON.parse(template.replaceAll('{SCID}', scid));
    const entry = { ...draft, versionId: `${step.number ?? index + 1}-${hash(canonicalJson(draft))}` };
    entries.push({ ...entry, proof: step.proofs ?? [prove(entry, by, step.proof)] });
  }
  const text = entries.map((entry) => JSON.stringify(entry)).join('\n');
  return { did: `did:webvh:${scid}:issuer.example`, entries, text };
}
