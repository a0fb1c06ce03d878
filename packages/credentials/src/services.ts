import type { Environment } from '@trustweave/core';
import type { DidKeys, DidResolver } from '@trustweave/did/internal';
import type { KeyStore } from '@trustweave/kms';
import type { SignatureCheck } from '@trustweave/kms/internal';
import type { Engines } from './engines.js';
import type { SchemaStore } from './schemas/schema-store.js';
import type { KeyLookup } from './signer-keys.js';
import type { StatusService } from './status-service.js';
import type { TrustRegistry } from './trust-registry.js';

/** What the pipelines work with. */
export interface CredentialServices extends Environment {
  readonly engines: Engines;
  readonly schemas: SchemaStore;
  readonly keyStore: KeyStore;
  readonly didKeys: DidKeys;
  readonly resolver: Pick<DidResolver, 'resolve'>;
  readonly trustRegistry: TrustRegistry;
  readonly lookUpKeys: KeyLookup;
  /** Where there are roots: the name that an `x5c` chain would vouch for, the claimed one or else its subject. */
  readonly certifiedName?: (claimed: string, certificates: readonly string[]) => Promise<string>;
  /** Set in a batch, to check the issuer's signatures off the main thread. */
  readonly checkSignature?: SignatureCheck;
  readonly status: StatusService<CredentialServices>;
}
