import type { Environment } from '@trustweave/core';
import type { DidKeys, DidResolver } from '@trustweave/did/internal';
import type { KeyStore } from '@trustweave/kms';
import type { SignatureCheck } from '@trustweave/kms/internal';
import type { Engines } from './engines.js';
import type { ChainDemands, SignerLookup } from './key-lookup.js';
import type { SchemaStore } from './schemas/schema-store.js';
import type { StatusService } from './status-service.js';
import type { TrustRegistry } from './trust-registry.js';

/** What the pipelines work with. */
export interface CredentialServices extends Environment, SignerLookup {
  readonly engines: Engines;
  readonly schemas: SchemaStore;
  readonly keyStore: KeyStore;
  readonly didKeys: DidKeys;
  readonly resolver: Pick<DidResolver, 'resolve'>;
  readonly trustRegistry: TrustRegistry;
  /** For a call that judges chains at its own time or under its own roots. */
  readonly signersUnder: (demands: ChainDemands) => SignerLookup;
  /** Set in a batch, to check the issuer's signatures off the main thread. */
  readonly checkSignature?: SignatureCheck;
  readonly status: StatusService<CredentialServices>;
}
