import { quote, TrustWeaveError, toTrustWeaveError } from '@trustweave/core';
import type { ParsedDid } from '@trustweave/did';
import { addressOfKey } from '@trustweave/evm-account';
import { type PublicJwk, publicKeyFromBytes } from '@trustweave/kms';
import { type Address, getAddress, type Hex, toBytes } from 'viem';

/** What a did:ethr says by itself. */
export interface Identity {
  readonly did: string;
  readonly network: string;
  readonly address: Address;
  /** Where the DID is made from a key and not from its address. */
  readonly publicKey: Hex | undefined;
}

const IDENTIFIER = /^(?:(.+):)?(0x(?:[0-9a-fA-F]{40}|[0-9a-fA-F]{66}))$/;

/** The secp256k1 key in these bytes, if they are one. */
export function accountKeyIn(bytes: Hex): { key: PublicJwk; address: Address } | undefined {
  try {
    const key = publicKeyFromBytes('secp256k1', toBytes(bytes), 'The key');
    return { key, address: addressOfKey(key) };
  } catch (error) {
    if (toTrustWeaveError(error).code === 'INTERNAL_ERROR') throw error;
    return undefined;
  }
}

export function parseIdentity({ did, id }: ParsedDid): Identity {
  const [, network = 'mainnet', text] = IDENTIFIER.exec(id) ?? [];
  const hex = text?.toLowerCase() as Hex | undefined;
  if (hex?.length === 42) return { did, network, address: getAddress(hex), publicKey: undefined };
  const address = hex && accountKeyIn(hex)?.address;
  if (address) return { did, network, address, publicKey: hex };
  throw new TrustWeaveError('INVALID_DID', `${quote(did)} must end in an address or a compressed secp256k1 key.`);
}
