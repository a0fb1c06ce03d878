import type { X509Certificate } from 'node:crypto';
import {
  attempt,
  type Environment,
  limitExceeded,
  mapConcurrently,
  nonEmptyText,
  parseInput,
  quote,
  TrustWeaveError,
  toList,
} from '@trustweave/core';
import { absoluteId, type DidDocument, PROOF_PURPOSES, type VerificationMethod } from '@trustweave/did';
import { type DidResolver, isRetired, publicKeyOf } from '@trustweave/did/internal';
import { thumbprint } from '@trustweave/kms';
import * as v from 'valibot';
import { type Chain, certifiedKey, readChain, splitPem } from './certificates.js';
import type { CrlCheck } from './crl/options.js';
import { isTrustedByRegistry } from './registry.js';
import type { ValidPath } from './validate-chain.js';

export interface X509CheckOptions {
  /** The ids of the verification methods to check. Default: all that the document holds. */
  readonly verificationMethod?: string | readonly string[];
  /** How many of them must pass. Default: `all`. */
  readonly require?: 'all' | 'atLeastOne';
}

export type X509ErrorCode =
  | 'did_resolution_error'
  | 'missing_verification_method'
  | 'missing_public_key'
  | 'public_key_mismatch'
  | 'missing_certificate_chain'
  | 'public_key_check_error'
  | 'no_trust_anchor'
  | 'trust_anchor_check_failed';

export interface X509Problem {
  readonly code: X509ErrorCode;
  readonly message: string;
  readonly verificationMethod?: string;
}

/** With `atLeastOne`, a valid result may still have errors, about the other methods. */
export type X509Result = { readonly errors: readonly X509Problem[] } & (
  | { readonly valid: true; readonly document: DidDocument; readonly trustedMethods: readonly string[] }
  | { readonly valid: false }
);

interface X509Context extends Environment {
  readonly resolver: DidResolver;
  readonly roots: readonly X509Certificate[];
  readonly registryUrl: string | undefined;
  readonly checkCrls: CrlCheck;
}

const MAX_CHAIN_BYTES = 256 * 1024;

const optionsSchema = v.strictObject({
  verificationMethod: v.optional(v.union([nonEmptyText, v.pipe(v.array(nonEmptyText), v.minLength(1))])),
  require: v.optional(v.picklist(['all', 'atLeastOne']), 'all'),
});

export async function checkDid(did: string, input: unknown, context: X509Context): Promise<X509Result> {
  const options = parseInput(optionsSchema, input, 'The options of checkX509');
  if (context.roots.length === 0 && !context.registryUrl) {
    throw new TrustWeaveError(
      'INVALID_INPUT',
      'There is nothing to check against. Set .trust({ x509: { roots } }) or { registryUrl }.',
    );
  }
  const refuse = (code: X509ErrorCode, message: string): X509Result => ({ valid: false, errors: [{ code, message }] });
  const resolved = await attempt(() => context.resolver.resolve(did));
  if (!resolved.ok) return refuse('did_resolution_error', resolved.error.message);

  const { document } = resolved.value;
  const entries = entriesOf(document);
  const named = toList(options.verificationMethod).map((id) => absoluteId(id, document.id));
  const ids = [...new Set(named.length > 0 ? named : entries.map(({ id }) => id))];
  if (ids.length === 0) return refuse('missing_verification_method', `${quote(did)} has no verification method.`);
  if (ids.length > context.limits.maxItems) {
    return refuse('did_resolution_error', limitExceeded('The number of keys', 'maxItems', context.limits).message);
  }

  const problems = await mapConcurrently(ids, async (id) => {
    const [method, rival] = entries.flatMap((entry) => (entry.id === id && entry.method) || []);
    const problem: X509Problem | undefined =
      method && !rival
        ? await checkMethod(method, context)
        : { code: 'missing_verification_method', message: `The document does not hold exactly one ${quote(id)}.` };
    return problem && { ...problem, verificationMethod: id };
  });
  const errors = problems.filter((problem) => problem !== undefined);
  const trustedMethods = ids.filter((_, index) => !problems[index]);
  const isEnough = options.require === 'all' ? errors.length === 0 : trustedMethods.length > 0;
  return isEnough ? { valid: true, document, trustedMethods, errors } : { valid: false, errors };
}

/** A key that is embedded in a relationship, or only referred to by one, can also sign for the DID. */
function entriesOf(document: DidDocument): { id: string; method?: VerificationMethod }[] {
  return [...(document.verificationMethod ?? []), ...PROOF_PURPOSES.flatMap((purpose) => document[purpose] ?? [])].map(
    (entry) =>
      typeof entry === 'string'
        ? { id: absoluteId(entry, document.id) }
        : { id: absoluteId(entry.id, document.id), method: entry },
  );
}

function problemOf({ code, message }: TrustWeaveError, refusal: X509ErrorCode, fault: X509ErrorCode): X509Problem {
  return { code: code === 'INTERNAL_ERROR' ? fault : refusal, message };
}

async function checkMethod(method: VerificationMethod, context: X509Context): Promise<X509Problem | undefined> {
  const key = await attempt(async () => (isRetired(method, context.clock()) ? undefined : publicKeyOf(method)));
  if (!key.ok) return problemOf(key.error, 'missing_public_key', 'public_key_check_error');
  if (!key.value) return { code: 'missing_public_key', message: 'The key is revoked or has expired.' };

  const entries = await attempt(() => findChain(method, context));
  if (!entries.ok) return { code: 'missing_certificate_chain', message: entries.error.message };
  const read = await attempt(async () => {
    const chain = readChain(entries.value);
    return { chain, certified: certifiedKey(chain[0]) };
  });
  if (!read.ok) return { code: 'public_key_check_error', message: read.error.message };
  if (thumbprint(read.value.certified) !== thumbprint(key.value)) {
    return { code: 'public_key_mismatch', message: 'The first certificate of the chain is for another key.' };
  }
  return checkAnchor(read.value.chain, context);
}

async function findChain(method: VerificationMethod, { http }: Environment): Promise<unknown> {
  const { x5c = method.x5c, x5u = method.x5u } = method.publicKeyJwk ?? {};
  if (x5c !== undefined) return x5c;
  if (typeof x5u !== 'string') throw new TrustWeaveError('NOT_FOUND', 'The key has neither "x5c" nor "x5u".');
  const { body } = await http.send(x5u, { maxBytes: MAX_CHAIN_BYTES });
  return splitPem(Buffer.from(body).toString('latin1'));
}

async function checkAnchor(
  chain: Chain,
  { roots, registryUrl, clock, http, checkCrls }: X509Context,
): Promise<X509Problem | undefined> {
  const { validateChain, validateLinks } = await import('./validate-chain.js');
  async function checkRevocation(path: ValidPath): Promise<X509Problem | undefined> {
    const checked = await attempt(() => checkCrls(path, clock(), () => roots));
    if (checked.ok) return undefined;
    const { code, message } = checked.error;
    return { code: code === 'UNTRUSTED_ISSUER' ? 'no_trust_anchor' : 'trust_anchor_check_failed', message };
  }
  const local = await attempt(() => validateChain(chain, roots, clock()));
  if (local.ok) return checkRevocation(local.value);
  if (!registryUrl || local.error.code === 'INTERNAL_ERROR')
    return problemOf(local.error, 'no_trust_anchor', 'trust_anchor_check_failed');

  // A registry may only look for a root that it knows, so the chain must first hold together by itself.
  const linked = await attempt(() => validateLinks(chain, clock()));
  if (!linked.ok) return problemOf(linked.error, 'no_trust_anchor', 'trust_anchor_check_failed');
  const answer = await attempt(() => isTrustedByRegistry(chain, registryUrl, http));
  if (!answer.ok) return { code: 'trust_anchor_check_failed', message: answer.error.message };
  if (!answer.value) return { code: 'no_trust_anchor', message: 'The registry does not trust the chain.' };
  return checkRevocation(linked.value);
}
