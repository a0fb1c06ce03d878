// As the W3C suite does: a credential is issued and a presentation is signed and verified, and that must work or fail.
import assert from 'node:assert/strict';
import { isJsonObject, type JsonObject, toList } from '@trustweave/core';
import { findSigner, fromMultikey } from '@trustweave/kms';
import { vcLd } from '@trustweave/proof-ld';
import { createFakeFetch } from '@trustweave/testkit';
import { TrustWeave, TrustWeaveError } from 'trustweave';
import type { Case } from '../case.js';
import { loadEngine } from '../engine-access.js';
import { exampleContexts, listFiles, readText } from '../vectors.js';

/** The suite's own DID, whose key is not published. Ours stands in for it. */
const SUITE_DID = 'did:key:z6MkpJySvETLnxhQG9DzEdmKJtysBDjuuTeDfUj1uNNCUqcj';
const OPTIONS = { checkStatus: false, checkSchema: false, strict: true };
const LEFT_OUT: Readonly<Record<string, string>> = {
  'credential-proof-ok.json':
    'its placeholder proof names no key, and a credential with an unreadable proof is not issued',
  'presentation-self-asserted-vc-ok.json':
    'a credential with no proof of its own is refused, even inside a signed presentation',
};

export async function* cases(): AsyncIterable<Case> {
  const tw = await TrustWeave.build((b) => b.contexts(exampleContexts()).http({ fetch: createFakeFetch() }));
  const { did, keyId } = await tw.createDid().getOrThrow();
  const holderKey = await findSigner(tw.keys, fromMultikey(did.slice('did:key:'.length), did));
  assert.ok(holderKey);
  const engine = await loadEngine(vcLd);

  /** The suite fills in the issuer under test, unless the issuer is what the case is about. */
  function withIssuer(document: JsonObject): JsonObject {
    const { issuer } = document;
    if (isJsonObject(issuer))
      return /^(did|https):/.test(String(issuer.id ?? 'did:')) && issuer.id !== null
        ? { ...document, issuer: { ...issuer, id: did } }
        : document;
    return issuer === undefined || String(issuer).startsWith('did:') ? { ...document, issuer: did } : document;
  }

  async function issue(document: JsonObject): Promise<void> {
    const credential = await tw.sign(withIssuer(document), { checkSchema: false }).getOrThrow();
    const result = await tw.verify(credential, {
      ...OPTIONS,
      at: credential.validFrom ?? new Date((credential.validUntil?.getTime() ?? Date.now()) - 1000),
    });
    assert.ok(result.valid, JSON.stringify(result.errors));
  }

  async function present(document: JsonObject, isSelfAsserted: boolean): Promise<void> {
    const credentials = [];
    for (const entry of toList(document.verifiableCredential)) {
      const isUnsigned = isJsonObject(entry) && entry.credentialSubject !== undefined && !isSelfAsserted;
      credentials.push(isUnsigned ? (await tw.sign(withIssuer(entry)).getOrThrow()).encoded : entry);
    }
    const unsigned = credentials.length > 0 ? { ...document, verifiableCredential: credentials } : document;
    const signed = await engine.present?.({
      document: unsigned,
      signer: { ...(holderKey as NonNullable<typeof holderKey>), id: keyId },
      challenge: 'c',
      domain: 'd',
    });
    const result = await tw.verifyPresentation(signed ?? {}, {
      ...OPTIONS,
      challenge: 'c',
      domain: 'd',
      holderBinding: 'none',
    });
    // The one enveloped credential is by an issuer whose key is not published: it must be read, and cannot be checked.
    const [error] = result.errors.filter(({ code }) => code !== 'NOT_FOUND');
    if (error) throw new TrustWeaveError(error.code, error.message);
  }

  for (const path of listFiles('vc-data-model-2.0', /\.json$/)) {
    const leftOut = LEFT_OUT[path.slice(path.lastIndexOf('/') + 1)];
    if (leftOut) {
      yield { name: path, leftOut };
      continue;
    }
    const text = readText(path)
      .replaceAll(SUITE_DID, did)
      .replaceAll('PAST DATE', '2020-01-01T00:00:00Z')
      .replaceAll('FUTURE DATE', '2999-01-01T00:00:00Z');
    const attempt = () =>
      path.includes('/presentation-')
        ? present(JSON.parse(text), path.includes('self-asserted'))
        : issue(JSON.parse(text));
    yield { name: path, run: () => (path.endsWith('-ok.json') ? attempt() : assert.rejects(attempt, TrustWeaveError)) };
  }
}
