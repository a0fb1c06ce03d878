import { sign } from 'node:crypto';
import { generateBbsKeyPair } from '@digitalbazaar/bls12-381-multikey';
import { base58 } from '@scure/base';
import { keyPair } from '@trustweave/real-components';
import { createSigner } from '../fixtures/tokens.js';
import { site } from './site.js';

/** A key has its `material` for a DID document and a `signer` for the stock suites. An Ed25519 one also signs JWTs. */
function createEd25519Key() {
  const key = createSigner();
  const raw = Buffer.from(key.jwk.x, 'base64url');
  return {
    ...key,
    raw,
    multibase: `z${base58.encode(Uint8Array.of(0xed, 1, ...raw))}`,
    material: { type: 'JsonWebKey2020', publicKeyJwk: key.jwk },
    signer: { algorithm: 'Ed25519', sign: ({ data }) => sign(null, data, key.privateKey) },
  };
}

function createP256Key() {
  const { publicKey, privateKey } = keyPair('ec', { namedCurve: 'P-256' });
  return {
    material: { type: 'JsonWebKey2020', publicKeyJwk: publicKey.export({ format: 'jwk' }) },
    signer: {
      algorithm: 'P-256',
      sign: ({ data }) => new Uint8Array(sign('sha256', data, { key: privateKey, dsaEncoding: 'ieee-p1363' })),
    },
  };
}

async function createBlsKey() {
  const pair = await generateBbsKeyPair({ algorithm: 'BBS-BLS12-381-SHA-256' });
  return { material: { type: 'Multikey', publicKeyMultibase: pair.publicKeyMultibase }, signer: pair.signer() };
}

/** Publishes a did:web. `describe` gives its lists of keys, in which an object is a method less its controller. */
export function publishDid(describe) {
  return site.serveDid((id) => {
    const controlled = (entry) => (typeof entry === 'string' ? entry : { controller: id, ...entry });
    const lists = Object.entries(describe(id)).map(([name, entries]) => [name, entries.map(controlled)]);
    return { '@context': ['https://www.w3.org/ns/did/v1'], id, ...Object.fromEntries(lists) };
  });
}

/** A did:web with a key of each type, whose fragment is the type. */
async function createIssuer() {
  const keys = { Ed25519: createEd25519Key(), 'P-256': createP256Key(), BLS: await createBlsKey() };
  const methods = Object.entries(keys).map(([type, { material }]) => ({ id: `#${type}`, ...material }));
  return { keys, did: publishDid(() => ({ assertionMethod: methods })) };
}

function createHolder() {
  const key = createEd25519Key();
  const did = `did:key:${key.multibase}`;
  return { did, key, kid: `${did}#${key.multibase}` };
}

export const [issuer, stranger] = [await createIssuer(), await createIssuer()];
export const [holder, thief] = [createHolder(), createHolder()];
