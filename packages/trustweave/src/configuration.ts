import type { Clock, Limits, Logger } from '@trustweave/core';
import type { AnyProvider, HttpOptions } from '@trustweave/core/internal';
import type { FetchedContext } from '@trustweave/credentials/internal';
import type { DidSource } from '@trustweave/did/internal';
import type { KeyAlgorithm } from '@trustweave/kms';
import type { OpenId4VcOptions } from '@trustweave/openid4vc';
import type { AuditOptions, IssuedOptions } from '@trustweave/records';
import type { StatusOptions } from '@trustweave/status';
import type { StorageOptions } from '@trustweave/storage/internal';
import type { TrustOptions } from '@trustweave/trust';

/** A provider by name, with its options. */
export interface Choice {
  readonly name: string;
  readonly options: object;
}

/** What a builder has been told. */
export interface Configuration {
  readonly plugins: readonly AnyProvider[];
  readonly discoverFrom?: string | URL | false;
  readonly storage?: StorageOptions;
  readonly keys: Choice;
  readonly algorithm?: KeyAlgorithm | undefined;
  readonly methods: readonly Choice[];
  readonly didSources: readonly DidSource[];
  readonly engines: readonly Choice[];
  readonly evaluators: readonly Choice[];
  readonly chains: Readonly<Record<string, Choice>>;
  readonly wallets?: Choice;
  readonly contexts: Readonly<Record<string, object>>;
  readonly schemas: Readonly<Record<string, object>>;
  readonly fetchedContexts: readonly FetchedContext[];
  readonly issuerKeys: Readonly<Record<string, object>>;
  readonly trust: TrustOptions;
  readonly status: StatusOptions;
  readonly openid4vc?: OpenId4VcOptions;
  readonly issued?: IssuedOptions;
  readonly audit?: AuditOptions;
  readonly http: HttpOptions;
  readonly limits: Partial<Limits>;
  readonly clock: Clock;
  readonly logger?: Logger;
}

export const DEFAULT_CONFIGURATION: Configuration = {
  plugins: [],
  keys: { name: 'inMemory', options: {} },
  methods: [],
  didSources: [],
  engines: [],
  evaluators: [],
  chains: {},
  contexts: {},
  schemas: {},
  fetchedContexts: [],
  issuerKeys: {},
  trust: {},
  status: {},
  http: {},
  limits: {},
  clock: () => new Date(),
};
