import type { AnchorClient, Blockchains } from '@trustweave/anchor';
import { createBlockchains, parseChainId } from '@trustweave/anchor/internal';
import type { Contracts, Evaluator } from '@trustweave/contracts';
import { createContracts } from '@trustweave/contracts/internal';
import {
  type Environment,
  isJsonObject,
  type Logger,
  parseInput,
  TrustWeaveError,
  toTrustWeaveError,
} from '@trustweave/core';
import {
  type AnyProvider,
  checkedClock,
  createHttp,
  Events,
  isLogger,
  Operations,
  parseLimits,
} from '@trustweave/core/internal';
import type { ProofEngine } from '@trustweave/credentials';
import type { CredentialServices } from '@trustweave/credentials/internal';
import {
  createKeyLookup,
  createTrustedContexts,
  Engines,
  issueCredential,
  parsePinnedKeys,
  SchemaStore,
} from '@trustweave/credentials/internal';
import type { DidMethod } from '@trustweave/did';
import {
  addDidSources,
  DidKeys,
  DidResolver,
  type DidServices,
  rememberDid,
  toResolvable,
} from '@trustweave/did/internal';
import type { KeyStore, Sealer } from '@trustweave/kms';
import { createSealer, KEY_ALGORITHMS, SignatureThread } from '@trustweave/kms/internal';
import type { Records } from '@trustweave/records/internal';
import { createStatusLists, type StatusLists } from '@trustweave/status/internal';
import type { Storage } from '@trustweave/storage';
import { createStorage } from '@trustweave/storage/internal';
import type { Trust } from '@trustweave/trust';
import {
  Certifier,
  createChainCheck,
  createTrust,
  parseTrustOptions,
  type TrustSettings,
  withCertifiedKeys,
} from '@trustweave/trust/internal';
import type { WalletStore } from '@trustweave/wallet';
import * as v from 'valibot';
import { STANDING_EVALUATORS, STANDING_FORMATS, STANDING_METHODS } from './built-ins.js';
import type { Choice, Configuration } from './configuration.js';
import { describeIssued, EVENT_NAMES, type TrustWeaveEvents } from './events.js';
import { type LoadOpenId4Vc, openId4VcLoader } from './openid4vc/load.js';
import { closeAll, createWorkshop } from './products.js';

/** The wired parts of one instance. */
export interface Parts {
  readonly operations: Operations;
  readonly events: Events<TrustWeaveEvents>;
  readonly credentials: CredentialServices;
  /** The same, with signatures checked on a second thread. */
  readonly batchCredentials: CredentialServices;
  readonly status: StatusLists;
  /** Only with a register or an audit trail. */
  readonly records: Records | undefined;
  /** The key store as the application is given it. */
  readonly keys: KeyStore;
  readonly dids: DidServices;
  readonly trust: Trust;
  readonly blockchains: Blockchains;
  readonly contracts: Contracts;
  readonly wallets: WalletStore;
  /** `wallets` under its provider's name, and `inMemory`. */
  readonly walletsByProvider: ReadonlyMap<string, WalletStore>;
  readonly storage: Storage;
  readonly sealer: Sealer;
  readonly loadOpenId4Vc: LoadOpenId4Vc;
  readonly walletBaseUrl: string | undefined;
  readonly logger: Logger | undefined;
  close(): Promise<void>;
}

const isProvider = (value: unknown) =>
  isJsonObject(value) &&
  typeof value.kind === 'string' &&
  typeof value.name === 'string' &&
  typeof value.create === 'function';

const settingsSchema = v.object({
  plugins: v.array(v.custom<AnyProvider>(isProvider, 'must be a provider: { kind, name, create }')),
  algorithm: v.optional(v.picklist(KEY_ALGORITHMS)),
  clock: v.function(),
  logger: v.optional(v.custom(isLogger, 'must have debug, info, warn and error methods')),
});

/** Creates every part, or closes those that it made and fails. */
export async function assemble(configuration: Configuration): Promise<Parts> {
  const opened: unknown[] = [];
  const close = () => closeAll(opened.splice(0).reverse());
  try {
    return { ...(await wire(configuration, opened)), close };
  } catch (error) {
    // The failure to build is the one worth reporting.
    await close().catch(() => undefined);
    throw toTrustWeaveError(error);
  }
}

async function wire(configuration: Configuration, opened: unknown[]): Promise<Omit<Parts, 'close'>> {
  parseInput(settingsSchema, configuration, 'The builder');
  const limits = parseLimits(configuration.limits);
  const clock = checkedClock(configuration.clock);
  const http = createHttp(configuration.http, clock, limits);
  opened.push(http);
  const environment: Environment = { clock, limits, http };

  const { create, createEach } = createWorkshop(configuration, environment, opened);

  const storage = createStorage(configuration.storage);
  opened.push(storage);
  const status = createStatusLists(configuration.status, storage, !configuration.storage);
  if (configuration.storage) await storage.connect();

  const keyStore = await create<KeyStore>('kms', configuration.keys, { storage });
  const areKeysHere = configuration.keys.name === 'database';
  const sealer = createSealer(areKeysHere ? keyStore : undefined);
  const records =
    (configuration.issued ?? configuration.audit) &&
    (await (
      await import('@trustweave/records/internal')
    ).openRecords(configuration, { storage, sealer, clock }, status));
  const algorithm =
    configuration.algorithm ?? KEY_ALGORITHMS.find((name) => keyStore.algorithms.includes(name)) ?? 'Ed25519';
  const methods = new Map<string, DidMethod>();
  const resolver = new DidResolver(methods, environment);
  const didKeys = new DidKeys(resolver, keyStore, environment.clock);
  const methodContext = { storage, keys: keyStore, didKeys };
  for (const [name, method] of await createEach<DidMethod>(
    'did',
    configuration.methods,
    STANDING_METHODS,
    methodContext,
  ))
    methods.set(name, method);
  await addDidSources(methods, configuration.didSources, {
    ...environment,
    resolver: toResolvable(async () => resolver),
  });

  const contexts = createTrustedContexts(configuration.contexts, configuration.fetchedContexts, environment);
  const engines = new Engines(
    await createEach<ProofEngine>('proof', configuration.engines, STANDING_FORMATS, { contexts, storage }),
    limits,
  );
  const trustSettings = withProfile(parseTrustOptions(configuration.trust), configuration.openid4vc?.profile);
  const ownKeys = createKeyLookup(didKeys, parsePinnedKeys(configuration.issuerKeys), environment);
  const certifier = new Certifier(trustSettings, { ...environment, storage });
  const signers = withCertifiedKeys(ownKeys, certifier, Object.keys(configuration.issuerKeys));
  const { trust, trustRegistry } = createTrust(trustSettings, {
    storage,
    isShared: configuration.storage !== undefined,
    resolver,
    certifier,
    services: () => credentials,
  });
  const schemas = new SchemaStore(configuration.schemas, environment);
  const credentials: CredentialServices = {
    ...environment,
    engines,
    schemas,
    keyStore,
    didKeys,
    ...signers,
    resolver,
    status,
    trustRegistry,
  };

  const clients = new Map<string, AnchorClient>();
  for (const [id, choice] of Object.entries(configuration.chains)) {
    const chainId = parseChainId(id);
    clients.set(chainId, await create('anchor', choice, { chainId, storage, keys: keyStore }));
  }
  const blockchains = createBlockchains(clients, storage, environment, status.stateOf);
  const evaluators = await createEach<Evaluator>('evaluator', configuration.evaluators, STANDING_EVALUATORS, {});

  const createWallets = (choice: Choice) =>
    create<WalletStore>('wallet', choice, { storage, decode: (input: unknown) => engines.decode(input) });
  const walletChoice = configuration.wallets ?? defaultWallets(configuration.keys);
  const wallets = await createWallets(walletChoice);
  const areInMemory = walletChoice.name === 'inMemory' || (walletChoice.name === 'database' && !configuration.storage);
  const walletsByProvider = new Map([
    [walletChoice.name, wallets],
    ['inMemory', areInMemory ? wallets : await createWallets({ name: 'inMemory', options: {} })],
  ]);
  const events = new Events<TrustWeaveEvents>(EVENT_NAMES, configuration.logger);
  async function revoke(id: string, issuer?: string): Promise<void> {
    await events.after('revoked', status.change('revoke', id, credentials, issuer), (changed) => changed);
  }
  const loadOpenId4Vc = openId4VcLoader(
    configuration.openid4vc,
    {
      storage,
      credentials,
      didMethods: [...resolver.methods.keys()],
      wallets,
      logger: configuration.logger,
      checkChain: createChainCheck(certifier),
      sealer,
      checkRoots: (roots) => void certifier.roots.named(roots),
      issue: (request, signedAt) =>
        events.after('issued', issueCredential(request, credentials, signedAt, records?.keep), describeIssued),
      audit: records?.audit && records,
      joinStatus: status.join,
      revoke,
    },
    opened,
  );
  // Wrong options show at start-up, and webhooks left by an earlier process go out.
  if (configuration.openid4vc) await loadOpenId4Vc();

  // The DID exists by then, and failing to note it must not cost the caller its name.
  const remember = (did: string) =>
    rememberDid(storage, did, clock()).catch((error: unknown) =>
      configuration.logger?.warn({ codes: [toTrustWeaveError(error).code] }, 'A new DID will not be listed'),
    );

  const signatures = new SignatureThread();
  opened.push(signatures);

  return {
    logger: configuration.logger,
    operations: new Operations(configuration.logger),
    events,
    credentials,
    batchCredentials: { ...credentials, checkSignature: signatures.check },
    blockchains,
    contracts: createContracts({
      storage,
      credentials,
      blockchains,
      evaluators,
      publishesStatus: () => status.baseUrl() !== undefined,
      revoke,
      announce: (event) => events.announce('contractChanged', event),
    }),
    trust,
    status,
    records,
    keys: records?.audit && !areKeysHere ? records.auditKeys(keyStore) : keyStore,
    dids: {
      resolver,
      keys: keyStore,
      defaults: { method: configuration.methods[0]?.name ?? 'key', algorithm },
      remember: configuration.storage && configuration.keys.name !== 'inMemory' ? remember : undefined,
    },
    storage,
    wallets,
    walletsByProvider,
    sealer,
    loadOpenId4Vc,
    walletBaseUrl: configuration.openid4vc?.baseUrl,
  };
}

/** Under the High Assurance profile, a revoked certificate must not go unnoticed. */
function withProfile(settings: TrustSettings, profile: string | undefined): TrustSettings {
  if (profile !== 'haip') return settings;
  if (settings.x509?.checkCrls === false)
    throw new TrustWeaveError('INVALID_INPUT', 'The profile "haip" checks CRLs. Leave "checkCrls: false" out.');
  return { ...settings, x509: { ...settings.x509, checkCrls: settings.x509?.checkCrls ?? true } };
}

/** Whoever seals the keys in a database does not want the claims beside them in the clear. */
function defaultWallets({ name, options }: Choice): Choice {
  return {
    name: 'database',
    options: name === 'database' && 'passphrase' in options ? { passphrase: options.passphrase } : {},
  };
}
