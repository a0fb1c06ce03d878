import { type Environment, type Logger, TrustWeaveError } from '@trustweave/core';
import type { CredentialServices } from '@trustweave/credentials';
import type { DidServices } from '@trustweave/did/internal';
import type { Sealer } from '@trustweave/kms';
import type { Storage } from '@trustweave/storage';
import type { Parts } from './assemble.js';

/** What an instance is made of. The instance owns all of it: close none of it. */
export interface ExtensionContext {
  readonly storage: Storage;
  readonly environment: Environment;
  readonly credentials: CredentialServices;
  readonly dids: DidServices;
  readonly sealer: Sealer;
  readonly logger: Logger | undefined;
}

const contexts = new WeakMap<object, ExtensionContext>();

export function offerToExtensions(instance: object, { storage, credentials, dids, sealer, logger }: Parts): void {
  const { clock, limits, http } = credentials;
  contexts.set(instance, { storage, environment: { clock, limits, http }, credentials, dids, sealer, logger });
}

/** For packages of this SDK and for plugins, not for applications. Calls on these parts are not logged or traced. */
export function extensionContext(instance: object): ExtensionContext {
  const context = contexts.get(instance);
  if (!context) throw new TrustWeaveError('INVALID_INPUT', 'Give an instance, as `await TrustWeave.build(…)` makes.');
  return context;
}
