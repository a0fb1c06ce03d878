import type { Blockchains } from '@trustweave/anchor';
import type { CredentialServices } from '@trustweave/credentials/internal';
import type { Storage } from '@trustweave/storage';
import type { Evaluator } from './evaluator.js';

export interface ContractServices {
  readonly storage: Storage;
  readonly credentials: CredentialServices;
  readonly blockchains: Blockchains;
  readonly evaluators: ReadonlyMap<string, Evaluator>;
}
