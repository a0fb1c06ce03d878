import type { Blockchains } from '@trustweave/anchor';
import type { CredentialServices } from '@trustweave/credentials/internal';
import type { Storage } from '@trustweave/storage';
import type { ContractEvent } from './contract.js';
import type { Evaluator } from './evaluator.js';

export interface ContractServices {
  readonly storage: Storage;
  readonly credentials: CredentialServices;
  readonly blockchains: Blockchains;
  readonly evaluators: ReadonlyMap<string, Evaluator>;
  /** Whether this instance publishes status lists, by which others can see that a contract was ended. */
  publishesStatus(): boolean;
  revoke(credentialId: string, issuer: string): Promise<unknown>;
  announce(event: ContractEvent): void;
}
