import type { PublicJwk } from '@trustweave/kms';
import { ethereumAddressOf } from '@trustweave/kms/internal';
import type { VerificationMethod } from './document.js';

/** Keys that may be behind an account, such as those recovered from a signature. Asked for only when one is met. */
export type CandidateKeys = () => readonly PublicJwk[] | Promise<readonly PublicJwk[]>;

/** CAIP-10, its earlier `address@chain` form, or a bare address. */
const ACCOUNT = /^(?:eip155:\d+:)?(0x[0-9a-fA-F]{40})(?:@eip155:\d+)?$/;

/** The Ethereum address of a method that names an account and no key. */
export function accountOf(method: VerificationMethod): string | undefined {
  if (Object.keys(method).some((name) => name.startsWith('publicKey'))) return undefined;
  const account = method.blockchainAccountId ?? method.ethereumAddress;
  return typeof account === 'string' ? ACCOUNT.exec(account)?.[1]?.toLowerCase() : undefined;
}

export async function keysOfAccount(address: string, candidates: CandidateKeys): Promise<PublicJwk[]> {
  for (const key of await candidates()) if ((await ethereumAddressOf(key)) === address) return [key];
  return [];
}
