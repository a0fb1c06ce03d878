import { open } from '../fixtures/instance.js';
import { BOMB, fetchFrom, serveSized } from '../fixtures/site.js';
import { type Limit, listOf, MiB, most } from '../limit.js';

const WEB = 'did:web:issuer.example';
const services = (size: number) =>
  listOf(size, (n) => ({ id: `#s${n}`, type: 'Hub', serviceEndpoint: 'https://hub.example' }));

async function resolvingWeb(size: number, document: object) {
  const fetch = fetchFrom(await serveSized(size, () => ({ id: WEB, ...document })));
  const { tw } = await open((b) => b.did('web').http({ fetch }));
  return () => tw.resolveDid(WEB);
}

export const DIDS: readonly Limit[] = [
  {
    name: 'DIDs: characters',
    code: 'INVALID_DID',
    ...most(32_768, 20 * MiB),
    async prepare(size) {
      const did = 'did:example:'.padEnd(size, 'a');
      const example = async () => ({ didDocument: { id: did }, didResolutionMetadata: {}, didDocumentMetadata: {} });
      const { tw } = await open((b) => b.didDrivers({ example }));
      return () => tw.resolveDid(did);
    },
  },
  {
    name: 'DIDs: entries in a list of a document',
    code: 'LIMIT_EXCEEDED',
    ...most(256, 10_000),
    prepare: (size) => resolvingWeb(0, { service: services(size) }),
  },
  {
    name: 'DIDs: entries in a list of one change',
    code: 'INVALID_INPUT',
    ...most(64),
    async prepare(size) {
      const { tw } = await open((b) => b.did('web', { domain: 'issuer.example' }));
      const { did } = await tw.createDid({ method: 'web' }).getOrThrow();
      return () => tw.updateDid({ did, addServices: services(size) });
    },
  },
  {
    name: 'did:web: bytes of a document',
    code: 'LIMIT_EXCEEDED',
    ...most(MiB, BOMB, Infinity),
    prepare: (size) => resolvingWeb(size, {}),
  },
  {
    name: 'Universal Resolver: bytes of an answer',
    code: 'LIMIT_EXCEEDED',
    ...most(MiB, BOMB, Infinity),
    async prepare(size) {
      const url = await serveSized(size, () => ({ id: 'did:example:1' }));
      const { tw } = await open((b) => b.universalResolver({ url }));
      return () => tw.resolveDid('did:example:1');
    },
  },
  {
    name: 'did:peer:4: bytes of a service, beside its keys',
    code: 'INVALID_INPUT',
    at: 900,
    past: [1500, MiB],
    async prepare(size) {
      const { tw } = await open((b) => b.did('peer'));
      const service = { type: 'Hub', serviceEndpoint: 'https://hub.example/'.padEnd(size, 'a') };
      return () => tw.createDid({ method: 'peer', options: { numalgo: 4, services: [service] } });
    },
  },
];
