import assert from 'node:assert/strict';
import { isJsonObject, type JsonObject } from '@trustweave/core';
import { DEFAULT_LIMITS } from '@trustweave/core/internal';
import { parsePublicJwk } from '@trustweave/kms';
import { parseSdJwt } from '@trustweave/proof-sd-jwt/internal';
import { type Encoded, TrustWeave } from 'trustweave';
import type { Case } from '../case.js';
import { listFiles, readJson } from '../vectors.js';

interface Example {
  typ?: string;
  token: Encoded;
  verifiedClaims: JsonObject;
  keyBinding?: { nonce: string; aud: string; iat: number };
}

function issuerKey() {
  const { d: _private, ...jwk } = readJson<{ issuer: JsonObject }>('sd-jwt/keys.json').issuer;
  return parsePublicJwk(jwk, 'The issuer key');
}

/** Most examples are SD-JWTs that are no credentials, so they are checked below the pipeline. */
async function checkToken({ token, verifiedClaims, keyBinding }: Example): Promise<void> {
  const parsed = parseSdJwt(token, DEFAULT_LIMITS);
  assert.ok(parsed.jwt.verify(issuerKey()), 'the signature');
  assert.deepEqual(parsed.claims, verifiedClaims);
  assert.equal(parsed.keyBinding !== undefined, keyBinding !== undefined, 'key binding');
  if (!keyBinding || !isJsonObject(parsed.claims.cnf)) return;
  assert.ok(await parsed.keyBinding?.verify(parsePublicJwk(parsed.claims.cnf.jwk, 'cnf')), 'the key-binding signature');
  assert.deepEqual([parsed.keyBinding?.challenge, parsed.keyBinding?.domains], [keyBinding.nonce, [keyBinding.aud]]);
}

async function checkCredential({ token, verifiedClaims, keyBinding }: Example): Promise<void> {
  const at = new Date((keyBinding?.iat ?? Number(verifiedClaims.iat)) * 1000);
  const tw = await TrustWeave.build((b) =>
    b.clock(() => at).issuerKeys({ [String(verifiedClaims.iss)]: { keys: [issuerKey()] } }),
  );
  const result = await tw.verify(token, { strict: true });
  assert.ok(result.valid, JSON.stringify(result.errors));
  assert.deepEqual(result.credential.document, verifiedClaims);
  const shown = await tw.verifyPresentation(token, {
    challenge: keyBinding?.nonce ?? null,
    domain: keyBinding?.aud ?? null,
    strict: true,
  });
  assert.equal(shown.valid, keyBinding !== undefined, JSON.stringify(shown.errors));
}

export function* cases(): Iterable<Case> {
  for (const path of listFiles('sd-jwt', /-examples\.json$/)) {
    for (const [index, example] of readJson<Example[]>(path).entries()) {
      yield {
        name: `${path} ${index + 1}`,
        async run() {
          await checkToken(example);
          if (example.typ === 'dc+sd-jwt') await checkCredential(example);
        },
      };
    }
  }
  for (const path of listFiles('sd-jwt/reference', /\.json$/)) {
    const { issuance, presentation, userClaims, ...expected } = readJson<
      Example & { issuance: Encoded; presentation: Encoded; userClaims: JsonObject }
    >(path);
    yield {
      name: path,
      async run() {
        await checkToken({ ...expected, token: presentation });
        const { claims } = parseSdJwt(issuance, DEFAULT_LIMITS);
        assert.deepEqual({ ...claims, ...userClaims }, claims);
      },
    };
  }
}
