import { type Logger, TrustWeaveError } from '@trustweave/core';
import type { Credential, IssueRequest } from '@trustweave/credentials';
import type { CredentialServices } from '@trustweave/credentials/internal';
import type { Sealer } from '@trustweave/kms';
import type { Storage } from '@trustweave/storage';
import type { ChainCheck } from '@trustweave/trust/internal';
import type { WalletStore } from '@trustweave/wallet';
import type { Kysely } from 'kysely';
import type { Settings } from '../options.js';
import { type FlowTables, schema } from './tables.js';

/** What an instance lends to the protocols. */
export interface OpenId4VcServices {
  readonly storage: Storage;
  readonly credentials: CredentialServices;
  readonly wallets: WalletStore;
  /** The names of those that the instance resolves, and `*` where it asks a resolver about any other. */
  readonly didMethods: readonly string[];
  readonly checkChain: ChainCheck;
  readonly logger: Logger | undefined;
  readonly sealer: Sealer;
  /** Throws unless each is PEM, or the name of a source of roots. */
  checkRoots(roots: readonly string[]): void;
  issue(request: IssueRequest, signedAt?: Date): Promise<Credential>;
  /** With an audit trail: who is making a call, and a way to act in their name later. */
  readonly audit?: {
    attribution(): { readonly actor?: string | undefined };
    as<T>(by: { readonly actor?: string | undefined }, work: () => T): T;
  };
  /** Gives the credentials of a batch one status. */
  joinStatus(credentialIds: readonly string[]): Promise<void>;
  revoke(credentialId: string, issuer: string): Promise<void>;
}

/** The first argument of every step of a flow. */
export interface Flows extends OpenId4VcServices {
  readonly settings: Settings;
  /** Aborts when the instance closes. */
  readonly closed: AbortSignal;
  /** Starts on the outbox without waiting for the timer. */
  wake(): void;
}

export const openTables = (flows: Flows): Promise<Kysely<FlowTables>> => flows.storage.open<FlowTables>(schema);

export const nowMs = (flows: Flows): number => flows.credentials.clock().getTime();

export function baseUrlOf({ settings }: Flows): string {
  if (settings.baseUrl) return settings.baseUrl;
  throw new TrustWeaveError('INVALID_INPUT', 'Wallets need an address. Build with .openid4vc({ baseUrl }).');
}

/** Private JSON as it is stored. A sealed value opens only for the request that it was written for. */
export function pack(flows: Flows, requestId: string, value: unknown): Promise<string> {
  return flows.sealer.seal(JSON.stringify(value), `oid:${requestId}`);
}

export async function unpack<T>(flows: Flows, requestId: string, stored: string): Promise<T> {
  return JSON.parse(await flows.sealer.unseal(stored, `oid:${requestId}`)) as T;
}
