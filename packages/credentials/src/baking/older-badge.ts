// Open Badges 1.x and 2.0, which are no verifiable credentials. They are known only so that the error can name them.
import { attempt, isJsonObject, type Limits, parseJson, TrustWeaveError } from '@trustweave/core';
import type { Encoded } from '../credential.js';

/** Its code is not conclusive: such a badge may well be genuine. */
export async function olderBadgeError(encoded: Encoded, limits: Limits): Promise<TrustWeaveError | undefined> {
  const what = await describe(encoded, limits);
  if (what === undefined) return undefined;
  return new TrustWeaveError(
    'UNSUPPORTED_OPERATION',
    `This is ${what}. Only Open Badges 3.0 can be checked: ask the issuer for that version, or use a validator for 2.0.`,
  );
}

async function describe(encoded: Encoded, limits: Limits): Promise<string | undefined> {
  if (typeof encoded !== 'string') return describeAssertion(encoded, 'a hosted');
  if (/^https?:\/\//i.test(encoded))
    return 'a URL, as a hosted badge of Open Badges 2.0 or earlier has. It was not fetched';
  const payload = Buffer.from(encoded.split('.', 2)[1] ?? '', 'base64url').toString();
  return describeAssertion((await attempt(() => parseJson(payload, 'The payload', limits))).getOrNull(), 'a signed');
}

function describeAssertion(value: unknown, kind: string): string | undefined {
  if (!isJsonObject(value) || value.credentialSubject || value.vc) return undefined;
  if (!(value.badge && value.recipient) && !isJsonObject(value.verify)) return undefined;
  const version = JSON.stringify(value['@context'] ?? '').includes('openbadges/v2') ? '2.0' : '1.x';
  return `${kind} Open Badges ${version} assertion, not a verifiable credential`;
}
