import { readFileSync } from 'node:fs';
import { addressOfKey } from '@trustweave/evm-account';
import { publicKeyFromBytes, thumbprint } from '@trustweave/kms';
import { keyPair } from '@trustweave/real-components';
import { Resolver } from 'did-resolver';
import { getResolver } from 'ethr-did-resolver';
import { TrustWeave } from 'trustweave';
import { createTestClient, http, publicActions, toBytes, walletActions } from 'viem';
import { foundry } from 'viem/chains';
import { startAnvil } from '../../evm-account/test/anvil.js';
import providers from '../src/index.js';

const ARTIFACT =
  '../node_modules/ethr-did-registry/artifacts/contracts/EthereumDIDRegistry.sol/EthereumDIDRegistry.json';
const { abi, bytecode } = JSON.parse(readFileSync(new URL(ARTIFACT, import.meta.url), 'utf8'));

/** anvil with the ERC-1056 registry deployed. */
export async function startChain() {
  const anvil = await startAnvil();
  const client = createTestClient({ mode: 'anvil', chain: foundry, transport: http(anvil.url), pollingInterval: 20 })
    .extend(publicActions)
    .extend(walletActions);
  const accounts = await client.getAddresses();
  const hash = await client.deployContract({ abi, bytecode, account: accounts[0] });
  const registry = (await client.waitForTransactionReceipt({ hash, checkReplacement: false })).contractAddress;
  const network = { name: 'dev', chainId: foundry.id, rpcUrl: anvil.url, registry };
  const payer = keyPair('ec', { namedCurve: 'secp256k1' }).privateJwk;
  const payerKey = { kty: 'EC', crv: 'secp256k1', x: payer.x, y: payer.y };
  const fundAddress = (address) => client.setBalance({ address, value: 10n ** 19n });
  await fundAddress(addressOfKey(payerKey));
  return {
    ...anvil,
    accounts,
    network: { ...network, payerKeyId: thumbprint(payerKey) },
    payer,
    /** Gives ether to the key that a DID is made from. */
    fund: (did) => fundAddress(addressOfKey(publicKeyFromBytes('secp256k1', toBytes(did.split(':').at(-1)), 'key'))),
    reference: new Resolver(getResolver({ networks: [network] })),
    async call(account, functionName, ...args) {
      const hash = await client.writeContract({
        abi,
        address: registry,
        account,
        functionName,
        gas: 200_000n,
        args: [account, ...args],
      });
      const { status } = await client.waitForTransactionReceipt({ hash, checkReplacement: false });
      if (status !== 'success') throw new Error(`${functionName} was reverted`);
    },
    async open(overrides = {}, httpOptions = {}) {
      const networks = [{ ...network, payerKeyId: thumbprint(payerKey), ...overrides }];
      const tw = await TrustWeave.build((b) =>
        b
          .use(providers)
          .keys({ provider: 'inMemory', algorithm: 'secp256k1' })
          .did('ethr', { networks })
          .did('pkh')
          .http({ allowHosts: [new URL(networks[0].rpcUrl).host], ...httpOptions }),
      );
      await tw.createDid({ method: 'key', privateKey: payer }).getOrThrow();
      return tw;
    },
  };
}
