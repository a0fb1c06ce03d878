import { open } from '../fixtures/instance.js';
import { encode } from '../fixtures/tokens.js';
import { type Call, type Limit, MiB, most } from '../limit.js';

const chainId = 'cip34:0-1';
const URL_START = 'https://project.example/';

/** Publishes label 725 at the stand-in for Blockfrost. `padding` lengthens the DID, which the metadata holds. */
async function publishing(request: object, { padding = 0, minFee = 0 } = {}): Promise<Call> {
  const { cardanoAddress, cardanoIdentity } = await import('@trustweave/anchor-cardano');
  const { startBlockfrostStandIn } = await import('@trustweave/anchor-cardano/stand-in');
  const node = await startBlockfrostStandIn();
  async function through(url: string, init: RequestInit): Promise<Response> {
    const response = await fetch(node.url + url.slice(new URL(url).origin.length), init);
    if (!minFee || !url.endsWith('/parameters')) return response;
    return Response.json({ ...Object(await response.json()), min_fee_a: 0, min_fee_b: minFee });
  }
  const { tw, issue } = await open((b) => b.http({ fetch: through }));
  const key = await tw.keys.generate('Ed25519');
  node.fund(await cardanoAddress(key.publicKey, chainId), 100_000_000n);
  const issuer = `did:jwk:${encode({ ...key.publicKey, kid: 'a'.repeat(padding + 1) })}`;
  const credential = await issue({ issuer, subject: { policyId: 'ab'.repeat(28) } });
  const identity = cardanoIdentity(tw, { chainId, url: node.url, keyId: key.id, confirmations: 1, pollMs: 1 });
  return () => identity.publish({ credential, credentialUrl: URL_START, collection: 'Test', ...request });
}

export const CARDANO: readonly Limit[] = [
  {
    name: "Cardano: bytes of a collection's name",
    code: 'INVALID_INPUT',
    ...most(64, MiB),
    prepare: (size) => publishing({ collection: 'ü'.padEnd(size - 1, 'a') }),
  },
  {
    name: "Cardano: characters of a credential's URL",
    code: 'INVALID_INPUT',
    ...most(2000, MiB),
    prepare: (size) => publishing({ credentialUrl: URL_START.padEnd(size, 'a') }),
  },
  {
    name: 'Cardano: bytes of a transaction, by the padding of its DID',
    code: 'LIMIT_EXCEEDED',
    says: /16384 bytes/,
    at: 11_200,
    past: [11_400, 20_000],
    prepare: (padding) => publishing({}, { padding }),
  },
  {
    name: 'Cardano: maxFee',
    code: 'LIMIT_EXCEEDED',
    says: /maxFee/,
    ...most(1_000_000),
    prepare: (minFee) => publishing({}, { minFee }),
  },
];
