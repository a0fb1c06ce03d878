// AnonCreds v1.0, "Holder Create and Store Link Secret". Each holder has one, for good.
import { parseInput, quote, TrustWeaveError } from '@trustweave/core';
import { parseDid } from '@trustweave/did';
import * as v from 'valibot';
import { BITS, randomBits } from './cl/numbers.js';
import type { Services } from './services.js';
import { natural, shortText, toWire } from './wire/fields.js';

const linkSecret = natural(BITS.attribute);

async function findLinkSecret(holder: string, { directory, secrets }: Services): Promise<bigint | undefined> {
  const record = await directory.records.get('link-secret', parseDid(holder).did);
  if (!record) return undefined;
  const opened = await secrets.unseal('link-secret', holder, record.sealed);
  return parseInput(v.object({ linkSecret }), opened, 'The link secret', 'STORAGE_ERROR').linkSecret;
}

export async function requireLinkSecret(holder: string, services: Services): Promise<bigint> {
  const secret = await findLinkSecret(holder, services);
  if (secret !== undefined) return secret;
  throw new TrustWeaveError(
    'KEY_NOT_FOUND',
    `${quote(holder)} has no link secret here: it has requested no credential.`,
  );
}

/** Gives the holder's secret, which is `proposed` only if there was none, also under a race. */
export async function settleLinkSecret(
  holder: string,
  services: Services,
  proposed: bigint = randomBits(BITS.attribute),
): Promise<bigint> {
  const known = await findLinkSecret(holder, services);
  if (known !== undefined) return known;
  const sealed = await services.secrets.seal('link-secret', holder, toWire({ linkSecret: proposed }));
  await services.directory.records.add('link-secret', holder, { sealed });
  return requireLinkSecret(holder, services);
}

export async function importLinkSecret(input: unknown, services: Services): Promise<void> {
  const given = parseInput(v.strictObject({ holder: shortText, linkSecret }), input, 'importLinkSecret');
  if ((await settleLinkSecret(given.holder, services, given.linkSecret)) !== given.linkSecret)
    throw new TrustWeaveError('ALREADY_EXISTS', `${quote(given.holder)} has another link secret.`);
}
