// What an oracle's credential must be to count for a contract: meant for it, fresh, and not used before.
import { isJsonObject, quote, TrustWeaveError, toEpochSeconds } from '@trustweave/core';
import type { Credential, Encoded } from '@trustweave/credentials';
import { evidenceFrom, type Moment, mismatch, verifyFrom } from './evidence.js';
import type { Stored } from './history.js';
import type { ContractServices } from './services.js';
import type { Oracle } from './terms.js';

const DEFAULT_MAX_AGE_SECONDS = 86_400;
const CONTRACT_IDS = /urn:trustweave:[\w-]{43}/g;

const usedAlready = ({ id }: Credential) =>
  new TrustWeaveError('ALREADY_EXISTS', `The reading ${quote(id)} has been used for this contract already.`);

/** Judges what the reading shows. `checkSignedReading` judges what its bearer may have done to it. */
export async function verifyReading(
  services: ContractServices,
  stored: Stored,
  oracles: readonly Oracle[],
  input: unknown,
  moment: Moment,
): Promise<Credential> {
  const what = 'This contract takes only a credential from its oracles, and the data';
  const reading = await verifyFrom(services, input, what, { ...moment, trustedIssuers: oracles.map(({ did }) => did) });
  const { id, issuer, types, subject, validFrom } = reading;
  if (subject.contractId !== undefined && subject.contractId !== stored.id)
    throw mismatch('The reading is for another contract.');
  const oracle = oracles.find(
    ({ did, credentialType, subjectId }) =>
      did === issuer &&
      (credentialType === undefined || types.includes(credentialType)) &&
      (subjectId === undefined ? subject.contractId === stored.id : subject.id === subjectId),
  );
  if (!oracle)
    throw mismatch(
      'The reading must have the "credentialType" and "subjectId" in the terms or, where they give no subject, this "contractId".',
    );
  const { maxAgeSeconds = DEFAULT_MAX_AGE_SECONDS } = oracle;
  if (!validFrom || toEpochSeconds(moment.at) - toEpochSeconds(validFrom) > maxAgeSeconds)
    throw new TrustWeaveError(
      'EXPIRED',
      `The reading must have a "validFrom" within the last ${maxAgeSeconds} seconds.`,
    );
  if (toEpochSeconds(validFrom) < toEpochSeconds(new Date(stored.agreement.effectiveDate)))
    throw new TrustWeaveError('EXPIRED', 'The reading is from before the contract took effect.');
  if (evidenceFrom(issuer, stored).some((used) => used.id === id)) throw usedAlready(reading);
  return reading;
}

/** Refuses a reading that may be another contract's, or a used one, with something withheld or respelt. */
export async function checkSignedReading(
  services: ContractServices,
  stored: Stored,
  reading: Credential,
): Promise<void> {
  const { format, encoded, subject, issuer, id = '' } = reading;
  if (subject.contractId === undefined) {
    if (await mayBePartial(services, reading))
      throw mismatch(
        'The reading must show this "contractId": its bearer can withhold claims, and may have withheld that of another contract. ' +
          'A reading for any contract needs a format that hides nothing, such as vc-jwt.',
      );
    // RDF signs no names, so under other contexts "contractId" has another.
    if (
      format === 'vc-ld' &&
      JSON.stringify(subject)
        .match(CONTRACT_IDS)
        ?.some((named) => named !== stored.id)
    )
      throw mismatch('The reading holds the id of another contract, and no "contractId" of this one.');
  }
  const payload = signedPayloadOf(encoded);
  for (const used of evidenceFrom(issuer, stored)) {
    if (payload !== undefined) {
      if (signedPayloadOf(used.encoded) === payload) throw usedAlready(reading);
    } else if (abbreviates(used.id, id) || abbreviates(id, used.id)) {
      const earlier = await services.credentials.engines.decode(used.encoded);
      if (earlier.id === id || earlier.validFrom?.getTime() === reading.validFrom?.getTime())
        throw usedAlready(reading);
    }
  }
}

/** Whichever of its proofs passed, none may be one that lets claims be withheld. */
async function mayBePartial({ credentials }: ContractServices, { encoded }: Credential): Promise<boolean> {
  const { opened: sealed } = await credentials.engines.readSealedCredential(encoded);
  for (const proof of sealed.proofs) if ((await sealed.read(proof)).mayWithhold) return true;
  return false;
}

/** Of a JWT or SD-JWT, in either serialization. Its signature can be rewritten and its disclosures dropped, but not this. */
function signedPayloadOf(encoded: Encoded): unknown {
  if (typeof encoded === 'string') return encoded.split('.')[1];
  return isJsonObject(encoded) && encoded['@context'] === undefined ? encoded.payload : undefined;
}

/** Whether `short` is the IRI `long` under some JSON-LD prefix, as `ex:7` is `https://example.org/7`. */
export function abbreviates(short: string, long: string): boolean {
  const [, prefix, suffix] = /^([a-z][^:]*:)(?!\/\/)(.+)$/is.exec(short) ?? [];
  return !!prefix && !!suffix && long.includes(':') && !long.startsWith(prefix) && long.endsWith(suffix);
}
