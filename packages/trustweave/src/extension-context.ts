import { type Environment, type Logger, TrustWeaveError } from '@trustweave/core';
import type { Formats } from '@trustweave/credentials';
import type { KeysOfDids } from '@trustweave/did';
import type { KeyStore, Sealer } from '@trustweave/kms';
import type { Storage } from '@trustweave/storage';
import type { Parts } from './assemble.js';

/** What an instance lends to a package that extends it. The instance owns all of it: close none of it. */
export interface ExtensionContext {
  readonly storage: Storage;
  readonly environment: Environment;
  readonly keys: KeyStore;
  readonly didKeys: KeysOfDids;
  readonly formats: Formats;
  readonly sealer: Sealer;
  readonly logger: Logger | undefined;
}

const instances = new WeakMap<object, Parts>();

export function offerToExtensions(instance: object, parts: Parts): void {
  instances.set(instance, parts);
}

export function partsOf(instance: object): Parts {
  const parts = instances.get(instance);
  if (!parts) throw new TrustWeaveError('INVALID_INPUT', 'Give an instance, as `await TrustWeave.build(…)` makes.');
  return parts;
}

/** For plugins, not for applications. Calls on these parts are not logged or traced. */
export function extensionContext(instance: object): ExtensionContext {
  const { storage, credentials, sealer, logger } = partsOf(instance);
  const { clock, limits, http, keyStore: keys, didKeys, engines: formats } = credentials;
  return { storage, environment: { clock, limits, http }, keys, didKeys, formats, sealer, logger };
}
