import { copyJsonObject, type JsonObject, parseJsonObject, TrustWeaveError } from '@trustweave/core';
import type { ExtensionContext, Limits, Wallet } from 'trustweave';
import * as v from 'valibot';
import type { Directory } from './directory.js';
import { AnonCredsOperations } from './operations.js';
import { type Secrets, secretsOf } from './secrets.js';
import type { Reader } from './wire/fields.js';

/** What the issuer's and the holder's steps work with. */
export interface Services extends Pick<ExtensionContext, 'didKeys' | 'formats'> {
  readonly limits: Limits;
  readonly directory: Directory;
  readonly secrets: Secrets;
  /** Reads a message, given as an object or as JSON text, into a private and bounded copy. */
  readonly message: Reader<JsonObject>;
  wallet(holder: string): Promise<Wallet>;
}

export async function servicesOf(context: ExtensionContext, wallet: Services['wallet']): Promise<Services> {
  const { formats, keys, didKeys } = context;
  const { limits } = context.environment;
  const operations = formats.capabilities('anoncreds') && (await formats.operations('anoncreds'));
  if (!(operations instanceof AnonCredsOperations))
    throw new TrustWeaveError('PROVIDER_NOT_FOUND', "Build the instance with .proof('anoncreds').");
  const read = (input: unknown) =>
    typeof input === 'string'
      ? parseJsonObject(input, 'The message', limits)
      : copyJsonObject(input, 'The message', limits);
  const message = v.pipe(v.unknown(), v.transform(read));
  return { didKeys, formats, limits, directory: operations.directory, secrets: secretsOf(keys), message, wallet };
}
