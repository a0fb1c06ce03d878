import { execFileSync } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { resolve } from 'node:path';
import { json } from 'node:stream/consumers';
import { open } from '../fixtures/instance.js';
import { BOMB, fetchFrom, listen, serve, serveSized } from '../fixtures/site.js';
import { ISSUER, JWK } from '../fixtures/tokens.js';
import { type Call, KiB, type Limit, listOf, MiB, most } from '../limit.js';

const code = 'LIMIT_EXCEEDED';

async function resolvingPlc(directory: string): Promise<Call> {
  const { default: plc } = await import('@trustweave/did-plc');
  const { tw } = await open((b) => b.use(plc).did('plc', { directory }));
  return () => tw.resolveDid(`did:plc:${'a'.repeat(24)}`);
}

const word = (value: number) => value.toString(16).padStart(64, '0');
const OWNER_CHANGED = '0x38a5a6e68f30ed1ab45860a4afb34bcb2fc00f22ca462d249b8a8d40cda6f7a3';

/** A node at which the account 1 has so many changes in each of so many blocks. */
async function resolvingEthr(blocks: number, changes: number): Promise<Call> {
  const [account, registry] = [`0x${word(1).slice(24)}`, `0x${word(2).slice(24)}`] as const;
  const logsOf = (block: number) =>
    listOf(changes, (logIndex) => ({
      address: registry,
      topics: [OWNER_CHANGED, `0x${word(1)}`],
      data: `0x${word(1)}${word(logIndex === 0 ? block - 1 : block)}`,
      logIndex,
    }));
  const rpcUrl = await listen(async (request, response) => {
    const { id, method, params } = (await json(request)) as {
      id: number;
      method: string;
      params?: { fromBlock?: string }[];
    };
    const answers: Record<string, unknown> = { eth_chainId: '0x1', eth_call: `0x${word(blocks)}` };
    const result = method === 'eth_getLogs' ? logsOf(Number(params?.[0]?.fromBlock)) : answers[method];
    response.end(JSON.stringify({ jsonrpc: '2.0', id, result: result ?? { timestamp: '0x1' } }));
  });
  const { didEthr } = await import('@trustweave/did-ethr');
  const { tw } = await open((b) => b.use(didEthr).did('ethr', { networks: [{ chainId: 1, rpcUrl, registry }] }));
  return () => tw.resolveDid(`did:ethr:${account}`);
}

async function openGit(repositories: string[]) {
  const { default: git } = await import('@trustweave/did-git');
  return (await open((b) => b.use(git).did('git', { repositories }))).tw;
}

/** A repository whose first commit adds the template. Each of `commits` is the files that a later one writes. */
async function resolvingGit(commits: readonly Record<string, string>[]): Promise<Call> {
  const cwd = resolve(mkdtempSync('repository-'));
  const git = (line: string, input = '') => execFileSync('git', line.split(' '), { cwd, input, encoding: 'utf8' });
  const script = [{ 'did/repo.did': '{"id":"did:git:$commit"}' }, ...commits].flatMap((files) => [
    'commit refs/heads/main\ncommitter Test <test@example.org> 1 +0000\ndata 0',
    ...Object.entries(files).map(([path, text]) => `M 644 inline ${path}\ndata ${text.length}\n${text}`),
  ]);
  git('init --quiet --initial-branch main');
  git('fast-import --quiet', `${script.join('\n')}\n`);
  const did = `did:git:${git('rev-list --max-parents=0 HEAD').trim()}`;
  const tw = await openGit([cwd]);
  return () => tw.resolveDid(did);
}
const templateOf = (size: number) => ({ 'did/repo.did': '{"id":"did:git:$commit"}'.padEnd(size) });

export const DID_PLUGINS: readonly Limit[] = [
  {
    name: 'did:plc: bytes of a log',
    code,
    says: /1048576 bytes/,
    past: [MiB + 1, BOMB, Infinity],
    prepare: async (size) => resolvingPlc(await serveSized(size, () => [])),
  },
  {
    name: 'did:plc: operations',
    code,
    says: /1,?000/,
    past: [1001],
    async prepare(size) {
      const entry = { did: '', operation: {}, cid: '', nullified: false, createdAt: '' };
      return resolvingPlc(await serve(() => listOf(size, () => entry)));
    },
  },
  {
    name: 'did:webvh: bytes of a log',
    code,
    says: /5242880 bytes/,
    past: [5 * MiB + 1, BOMB, Infinity],
    async prepare(size) {
      const { default: webvh } = await import('@trustweave/did-webvh');
      const fetch = fetchFrom(await serveSized(size, () => ''));
      const { tw } = await open((b) => b.use(webvh).did('webvh').http({ fetch }));
      return () => tw.resolveDid(`did:webvh:Qm${'a'.repeat(44)}:issuer.example`);
    },
  },
  { name: 'did:ethr: changes', code, ...most(5000), prepare: (size) => resolvingEthr(1, size) },
  {
    name: 'did:git: changes',
    code,
    says: /1000 changes/,
    past: [1001],
    prepare: (size) => resolvingGit(listOf(size - 1, (n) => templateOf(30 + n))),
  },
  {
    name: 'did:git: aliases',
    code,
    ...most(100),
    prepare: (size) => resolvingGit([Object.fromEntries(listOf(size, (n) => [`did/aliases/${n}`, 'other.did']))]),
  },
  {
    name: "did:git: bytes of git's output",
    code,
    ...most(MiB, 20 * MiB),
    prepare: (size) => resolvingGit([templateOf(size)]),
  },
  {
    name: 'did:git: repositories',
    code: 'INVALID_INPUT',
    ...most(64),
    prepare: (size) => () => openGit(listOf(size, String)),
  },
  {
    name: 'did:jwt: recipients',
    code: 'INVALID_INPUT',
    ...most(16),
    async prepare(size) {
      const { didJwt } = await import('@trustweave/did-jwt');
      const recipients = listOf(size, (n) => `did:example:${n}`);
      return () => open((b) => b.use(didJwt).did('jwt', { trustedIssuers: [ISSUER], recipients }));
    },
  },
  {
    name: 'did:openid: bytes of an answer',
    code,
    ...most(256 * KiB, BOMB, Infinity),
    async prepare(size) {
      const { didOpenId, openIdDid } = await import('@trustweave/did-jwt');
      const issuer = await serveSized(size, (origin) => ({ issuer: origin, jwks_uri: `${origin}/keys`, keys: [JWK] }));
      const { tw } = await open((b) => b.use(didOpenId).did('openid', { issuers: [issuer] }));
      return () => tw.resolveDid(openIdDid(issuer));
    },
  },
  {
    name: 'did:ion: bytes of a service, beside its key',
    code,
    at: 400,
    past: [1001],
    async prepare(size) {
      const { didIon } = await import('@trustweave/did-long-form');
      const { tw } = await open((b) => b.use(didIon).did('ion'));
      const services = [{ id: 'hub', type: 'Hub', serviceEndpoint: 'https://hub.example/'.padEnd(size, 'a') }];
      return () => tw.createDid({ method: 'ion', options: { services } });
    },
  },
];
