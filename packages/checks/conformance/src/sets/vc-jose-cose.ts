import assert from 'node:assert/strict';
import type { JsonWebKey } from 'node:crypto';
import type { JsonObject } from '@trustweave/core';
import { readW3cCredential } from '@trustweave/credentials/internal';
import { parsePublicJwk } from '@trustweave/kms';
import { vcCose, vcJwt } from '@trustweave/proof-jwt';
import { sdJwtVc } from '@trustweave/proof-sd-jwt';
import { createFakeFetch } from '@trustweave/testkit';
import { type Encoded, TrustWeave } from 'trustweave';
import type { Case } from '../case.js';
import { loadEngine, signerOf } from '../engine-access.js';
import { readJson, readText } from '../vectors.js';

interface Entry {
  name: string;
  number: number;
  input_file: string;
  key_file: string;
  fn: 'issue' | 'verify';
  feature: string;
  expected_result: 'success' | 'failure';
}

interface Method {
  controller: string;
  publicKeyJwk: { kid: string };
  secretKeyJwk: JsonWebKey;
}

const ISSUER = 'https://example.issuer/vc-jose-cose';

const LEFT_OUT: Readonly<Record<number, string>> = {
  5: 'it wants properties refused that the specification says to ignore',
  19: 'a presentation is issued as vp+jwt, never as vp+sd-jwt: its holder leaves out what is not to be shown',
};

/** Whether the token's own proof holds under the case's key, and its credentials can be read. The suite asks no more. */
async function isAccepted(
  encoded: Encoded,
  { feature }: Entry,
  { controller, publicKeyJwk }: Method,
  withCredentials: boolean,
): Promise<boolean> {
  const method = { id: `#${publicKeyJwk.kid}`, type: 'JsonWebKey', controller, publicKeyJwk };
  const fetch = createFakeFetch({
    [controller]: { id: controller, assertionMethod: [method], authentication: [method] },
  });
  const tw = await TrustWeave.build((b) => b.clock(() => new Date('2024-12-16T12:00:00Z')).http({ fetch }));
  const options = { checkStatus: false, checkSchema: false, strict: true, clockSkew: 30 * 86_400 };
  if (feature.startsWith('credential')) return (await tw.verify(encoded, options)).valid;
  const { checks, warnings, credentialReports } = await tw.verifyPresentation(encoded, {
    ...options,
    challenge: null,
    domain: null,
    holderBinding: 'none',
  });
  const isMalformed = credentialReports.some(({ errors }) => errors.some(({ code }) => code === 'INVALID_INPUT'));
  if (warnings.some(({ code }) => code === 'NONCONFORMING')) return false;
  return (
    checks.some(({ name, status }) => name === 'proof' && status === 'passed') && !(withCredentials && isMalformed)
  );
}

/** Its holder is a did:example and its credential is cut short with dots, so only its signature can be checked. */
const OF_PLACEHOLDERS = 31;

async function isSignedPresentation(encoded: Encoded, { publicKeyJwk }: Method): Promise<boolean> {
  const opened = await (await loadEngine(vcCose)).open(encoded);
  return (
    opened.kind === 'presentation' && (await opened.proofs[0]?.verify(parsePublicJwk(publicKeyJwk, 'The key'))) === true
  );
}

async function issue({ input_file, feature }: Entry, method: Method): Promise<Encoded> {
  const document = readJson<JsonObject>(`vc-jose-cose/${input_file}`);
  const signer = signerOf(method.publicKeyJwk.kid, method.secretKeyJwk);
  const isSelective = feature.endsWith('sdjwt');
  const engine = await loadEngine(isSelective ? sdJwtVc : feature.endsWith('cose') ? vcCose : vcJwt);
  if (feature.startsWith('presentation'))
    return (await engine.present?.({ document, signer, challenge: undefined, domain: undefined })) ?? '';
  const proof = isSelective ? { suite: 'vc+sd-jwt' } : {};
  const { encoded } = await engine.issue({
    document,
    content: readW3cCredential(document),
    signer,
    proof,
    alwaysDisclosed: [],
    holderKey: async () => undefined,
  });
  const opened = await engine.open(encoded);
  assert.deepEqual(opened.kind === 'credential' && opened.content.subjects, [document.credentialSubject]);
  return encoded;
}

export function* cases(): Iterable<Case> {
  for (const entry of readJson<Entry[]>('vc-jose-cose/manifest.json')) {
    const leftOut = LEFT_OUT[entry.number];
    if (leftOut) {
      yield { name: entry.name, leftOut };
      continue;
    }
    yield {
      name: entry.name,
      async run() {
        const listed = readJson<Method>(`vc-jose-cose/${entry.key_file}`);
        // One key is filed under a did:example, though it signs for the same issuer as the others.
        const method = listed.controller.startsWith('did:example:') ? { ...listed, controller: ISSUER } : listed;
        const encoded =
          entry.fn === 'issue' ? await issue(entry, method) : readText(`vc-jose-cose/${entry.input_file}`);
        if (entry.number === OF_PLACEHOLDERS) return assert.ok(await isSignedPresentation(encoded, method));
        assert.equal(
          await isAccepted(encoded, entry, method, entry.fn === 'verify'),
          entry.expected_result === 'success',
        );
      },
    };
  }
}
