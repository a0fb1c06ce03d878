import { lazy, limitExceeded, parseInput, quote, TrustWeaveError } from '@trustweave/core';
import type { Presentation } from '@trustweave/credentials';
import * as v from 'valibot';
import { type Candidate, choose } from './choose.js';
import { LINK_SECRET } from './cl/numbers.js';
import { prove } from './cl/proof.js';
import { isSignatureOf } from './cl/signature.js';
import { requireLinkSecret } from './link-secrets.js';
import type { Services } from './services.js';
import { canonicalName } from './wire/attributes.js';
import { shortText } from './wire/fields.js';
import { encodedValues, readCredential, type WireCredential } from './wire/issuance.js';
import { writePresentation } from './wire/presentation.js';
import { readPresentationRequest } from './wire/presentation-request.js';

const MAX_SEARCHED = 1000;

export async function present(input: unknown, services: Services): Promise<Presentation> {
  const shape = v.strictObject({
    holder: shortText,
    request: services.message,
    credentials: v.optional(v.array(v.unknown())),
    hide: v.optional(v.array(shortText), []),
  });
  const { holder, request, credentials, hide } = parseInput(shape, input, 'present');
  const asked = readPresentationRequest(request, services.limits, 'holder');
  const stray = hide.find((referent) => !asked.attributes.has(referent));
  if (stray)
    throw new TrustWeaveError('INVALID_INPUT', `"hide" names ${quote(stray)}, which is no referent of the request.`);
  const linkSecret = await requireLinkSecret(holder, services);
  const held = await (credentials ? readGiven(credentials, services) : readWallet(holder, services));
  const candidates = held.map((credential) => toCandidate(credential, linkSecret, services));
  const { choices, replies } = await choose(asked, candidates, new Set(hide));

  const statements = await Promise.all(
    choices.map(async ({ candidate: { credential, definition }, revealed, predicates }) => ({
      ...(await definition()),
      signature: credential.signature.p_credential,
      values: encodedValues(credential.values).set(LINK_SECRET, linkSecret),
      revealed,
      predicates,
    })),
  );
  const { c, proofs } = await prove(statements, asked.nonce);
  const parts = proofs.map((proof, index) => ({ ...(statements[index] as (typeof statements)[number]), proof }));
  return { format: 'anoncreds', encoded: writePresentation({ c, parts, replies }), holder };
}

async function readGiven(inputs: readonly unknown[], { formats, limits }: Services) {
  if (inputs.length > limits.maxItems) throw limitExceeded('The number of credentials', 'maxItems', limits);
  return Promise.all(inputs.map(async (input) => readCredential((await formats.decode(input)).encoded)));
}

/** The newest come first: a credential that was issued again has the current values. */
async function readWallet(holder: string, services: Services): Promise<WireCredential[]> {
  const wallet = await services.wallet(holder);
  const held: WireCredential[] = [];
  let cursor: string | undefined;
  do {
    const page = await wallet.query((query) => query.byFormat('anoncreds').after(cursor));
    held.push(...page.map(({ encoded }) => readCredential(encoded)));
    if (held.length > MAX_SEARCHED)
      throw new TrustWeaveError(
        'LIMIT_EXCEEDED',
        `The wallet has over ${MAX_SEARCHED} AnonCreds credentials. Pass "credentials".`,
      );
    cursor = page.next;
  } while (cursor);
  return held.reverse();
}

function toCandidate(credential: WireCredential, linkSecret: bigint, { directory }: Services): Candidate {
  const definition = lazy(() => directory.definition(credential.cred_def_id, credential.schema_id));
  // A wallet does not verify what it stores, and a proof from a bad signature would fail with no word of why.
  const check = lazy(async () => {
    const values = encodedValues(credential.values).set(LINK_SECRET, linkSecret);
    if (await isSignatureOf((await definition()).key, credential.signature.p_credential, values)) return;
    throw new TrustWeaveError(
      'HOLDER_MISMATCH',
      "The credential is another holder's, was changed, or has not been processed.",
    );
  });
  const values = new Map(Array.from(credential.values, ([name, value]) => [canonicalName(name), value]));
  return { credential, values, definition, check };
}
