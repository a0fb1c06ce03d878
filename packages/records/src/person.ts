// Who is to be erased, and how they are recognised in stored text.
import { parseInput, TrustWeaveError } from '@trustweave/core';
import * as v from 'valibot';
import { type ClaimValue, isEmail, searchForm } from './claims.js';
import { optionalText, upTo } from './options.js';
import { claimSchema } from './search.js';

/** A person, by any of these. All that any one of them finds is erased. */
export interface ErasureRequest {
  readonly subjectId?: string | undefined;
  /** Indexed claims that a credential has all of. */
  readonly claim?: Readonly<Record<string, ClaimValue>> | undefined;
  readonly credentialId?: string | undefined;
  /** An identity of `tw.openid4vc.identities`. */
  readonly identity?: string | { readonly issuer: string; readonly identifier: string } | undefined;
  /** Only counts. */
  readonly dryRun?: boolean | undefined;
  /** For the audit trail. It cannot be erased in its turn, so do not name the person. */
  readonly reason?: string | undefined;
}

export interface Person extends Omit<ErasureRequest, 'claim'> {
  readonly claim: readonly (readonly [string, ClaimValue])[];
}

const requestSchema = v.strictObject({
  subjectId: optionalText,
  claim: v.optional(claimSchema, {}),
  credentialId: optionalText,
  identity: v.optional(v.union([upTo(1000), v.object({ issuer: upTo(1000), identifier: upTo(1000) })])),
  dryRun: v.optional(v.boolean()),
  reason: v.optional(upTo(1000)),
});

export function parsePerson(request: unknown): Person {
  const person = parseInput(requestSchema, request ?? {}, 'The request to erase');
  if (person.subjectId || person.credentialId || person.identity || person.claim.length > 0) return person;
  throw new TrustWeaveError('INVALID_INPUT', 'Say whom to erase: by subject id, claim, credential id or identity.');
}

/** Only a value that is unique everywhere names an identity: "1234" may be somebody else in another store. */
export function isNamedBy({ subjectId, claim }: Person, identifier: string): boolean {
  const isTheirEmail =
    isEmail(identifier) && claim.length === 1 && searchForm(claim[0]?.[1] ?? '') === searchForm(identifier);
  return identifier === subjectId || isTheirEmail;
}

const BASE64 = /[\w+/-]{16,}/g;

/** Gives a test of JSON, which also looks inside the tokens and disclosures in it. Values must match whole. */
export function recogniser({ claim }: Person, ids: Iterable<string>): (json: string) => boolean {
  const wanted = new Set(ids);
  const hasClaim = (text: string, [path, value]: Person['claim'][number]) => {
    const [name, form] = [JSON.stringify(path.split('.').at(-1)), searchForm(value)];
    if (isEmail(form)) return text.toLowerCase().includes(JSON.stringify(form));
    const spellings = [JSON.stringify(form), ...[',', '}', ']'].map((end) => form + end)];
    return spellings.some((spelling) => text.includes(`${name}:${spelling}`) || text.includes(`${name},${spelling}`));
  };
  return (json) => {
    const texts = [json, ...(json.match(BASE64) ?? []).map((run) => Buffer.from(run, 'base64').toString())];
    if (texts.some((text) => text.split('"').some((part) => wanted.has(part)))) return true;
    return claim.length > 0 && claim.every((one) => texts.some((text) => hasClaim(text, one)));
  };
}
