import { parseDid } from '@trustweave/did';
import type { DidSigner } from '@trustweave/did/internal';
import { certifiedSigner, type SignCertified } from '../certified-jwt.js';
import type { Flows } from '../flows/flows.js';
import { Client } from './client.js';

/** Makes this instance the provider of its own wallets, which vouches for them and their keys. */
export interface WalletProvider {
  /** PEM, the signer first. Its key must be in the key store. */
  readonly certificates: string;
  /** The same for all of the provider's wallets. */
  readonly clientId: string;
  /** What it attests of the keys, such as `['iso_18045_high']`. */
  readonly keyStorage?: readonly string[] | undefined;
  readonly userAuthentication?: readonly string[] | undefined;
}

export interface Holder {
  readonly did: string;
  readonly signer: DidSigner;
}

/** Who collects an offer. The first holder's key also binds the token. */
export interface Wallet {
  readonly flows: Flows;
  readonly client: Client;
  readonly holders: readonly [Holder, ...Holder[]];
  readonly provider: (WalletProvider & { readonly sign: SignCertified }) | undefined;
}

export async function openWallet(flows: Flows, dids: readonly string[], provider?: WalletProvider): Promise<Wallet> {
  const holders = await Promise.all(
    dids.map(async (did) => {
      const signer = await flows.credentials.didKeys.signer(parseDid(did).did, 'authentication');
      await flows.wallets.open(did);
      return { did, signer };
    }),
  );
  return {
    flows,
    client: new Client(flows),
    holders: holders as [Holder, ...Holder[]],
    provider: provider && { ...provider, sign: await certifiedSigner(flows, provider.certificates, '"provider"') },
  };
}
