import {
  type Clock,
  isJsonObject,
  type Limits,
  type Logger,
  type Plugin,
  TrustWeaveError,
  toList,
} from '@trustweave/core';
import type { AnyProvider, HttpOptions } from '@trustweave/core/internal';
import type { FetchedContext } from '@trustweave/credentials/internal';
import type { DidDrivers, DidSource, MethodRegistryOptions, UniversalResolverOptions } from '@trustweave/did/internal';
import type { KeyAlgorithm } from '@trustweave/kms';
import type { OpenId4VcOptions } from '@trustweave/openid4vc';
import type { AuditOptions, IssuedOptions } from '@trustweave/records';
import type { StatusOptions } from '@trustweave/status';
import type { StorageOptions } from '@trustweave/storage/internal';
import type { TrustOptions } from '@trustweave/trust';
import type { BuiltInProvider, StandingFormat, StandingMethod } from './built-ins.js';
import type { Configuration } from './configuration.js';
import type { NameOf, OptionsArgument, Selection } from './provider-types.js';

type Mergeable =
  'contexts' | 'schemas' | 'issuerKeys' | 'trust' | 'status' | 'openid4vc' | 'http' | 'limits' | 'issued' | 'audit';

/** A setting that went missing must not quietly mean storage in memory, or that any issuer will do. */
function settingsOf<Settings>(method: string, settings: Settings): Settings {
  if (isJsonObject(settings)) return settings;
  throw new TrustWeaveError('INVALID_INPUT', `.${method}() takes an object. Leave the call out for the default.`);
}

export let configurationOf: (builder: Builder<never, string, string, string>) => Configuration;

/**
 * Describes an instance. It is immutable: each call gives a new builder, whose type records the providers, DID
 * methods, formats and chains chosen so far.
 */
export class Builder<
  Used = BuiltInProvider,
  Method extends string = StandingMethod,
  Format extends string = StandingFormat,
  Chain extends string = never,
> {
  readonly #configuration: Configuration;

  static {
    configurationOf = (builder) => builder.#configuration;
  }

  constructor(configuration: Configuration) {
    this.#configuration = configuration;
  }

  /** Where wallets and other state are kept. Default: in memory. */
  storage(options: StorageOptions): Builder<Used, Method, Format, Chain> {
    return this.#with({ storage: settingsOf('storage', options) });
  }

  /** The key store, and the algorithm of new DIDs. Default: `inMemory`, and `Ed25519` if the store has it. */
  keys(
    selection: (Selection<Used, 'kms'> | { readonly provider?: undefined }) & { readonly algorithm?: KeyAlgorithm },
  ): Builder<Used, Method, Format, Chain> {
    const {
      provider = 'inMemory',
      algorithm,
      ...options
    } = settingsOf('keys', selection) as { provider?: string; algorithm?: KeyAlgorithm };
    return this.#with({ keys: { name: provider, options }, algorithm });
  }

  /** Adds a DID method. The first one added is the default of `createDid`. */
  did<Name extends NameOf<Used, 'did'>>(
    name: Name,
    ...[options]: OptionsArgument<Used, 'did', Name>
  ): Builder<Used, Method | Name, Format, Chain> {
    return this.#with({ methods: [...this.#configuration.methods, { name, options: options ?? {} }] });
  }

  /** Resolves every other DID method through a Universal Resolver, which is trusted fully. */
  universalResolver(options: UniversalResolverOptions): Builder<Used, Method, Format, Chain> {
    return this.#withSource({ kind: 'universal', options });
  }

  /** Resolves methods at the driver URLs of their registry entries: one or a list, as objects or JSON text. */
  didMethodRegistry(
    entries: string | object,
    options: MethodRegistryOptions = {},
  ): Builder<Used, Method, Format, Chain> {
    return this.#withSource({ kind: 'registry', entries, options });
  }

  /** Resolves methods with `did-resolver` drivers: `.didDrivers(getResolver())`. */
  didDrivers(drivers: DidDrivers): Builder<Used, Method, Format, Chain> {
    return this.#withSource({ kind: 'drivers', drivers });
  }

  /** Adds a proof engine, by the name of its format. */
  proof<Name extends NameOf<Used, 'proof'>>(
    name: Name,
    ...[options]: OptionsArgument<Used, 'proof', Name>
  ): Builder<Used, Method, Format | Name, Chain> {
    return this.#with({ engines: [...this.#configuration.engines, { name, options: options ?? {} }] });
  }

  /** Adds a chain to anchor on, by its CAIP-2 id. Default provider: `local`, a ledger in the instance's storage. */
  anchor<const Id extends `${string}:${string}`>(
    chainId: Id,
    selection?: Selection<Used, 'anchor'>,
  ): Builder<Used, Method, Format, Chain | Id> {
    const { provider = 'local', ...options } = (selection ?? {}) as { provider?: string };
    return this.#with({ chains: { ...this.#configuration.chains, [chainId]: { name: provider, options } } });
  }

  /** Adds an evaluator of contract conditions, which a contract names as its `evaluationEngine`. */
  evaluator<Name extends NameOf<Used, 'evaluator'>>(
    name: Name,
    ...[options]: OptionsArgument<Used, 'evaluator', Name>
  ): Builder<Used, Method, Format, Chain> {
    return this.#with({ evaluators: [...this.#configuration.evaluators, { name, options: options ?? {} }] });
  }

  /** Where wallets are kept. Default: `database`, the instance's storage, sealed if the keys there are. */
  wallets(selection: Selection<Used, 'wallet'>): Builder<Used, Method, Format, Chain> {
    const { provider, ...options } = settingsOf('wallets', selection) as { provider: string };
    return this.#with({ wallets: { name: provider, options } });
  }

  /** Pins JSON-LD context documents by URL, beside the bundled ones. */
  contexts(documents: Readonly<Record<string, object>>): Builder<Used, Method, Format, Chain> {
    return this.#withMore('contexts', documents);
  }

  /** Allows these contexts, and no others, to be fetched. Whoever controls one decides what its terms mean. */
  fetchContexts(contexts: readonly FetchedContext[]): Builder<Used, Method, Format, Chain> {
    return this.#with({ fetchedContexts: [...this.#configuration.fetchedContexts, ...toList(contexts)] });
  }

  /** Registers JSON Schemas by URL. A registered schema is never fetched. */
  schemas(documents: Readonly<Record<string, object>>): Builder<Used, Method, Format, Chain> {
    return this.#withMore('schemas', documents);
  }

  /** Pins the public keys of issuers, as JWK sets. A pinned issuer's keys are looked up nowhere else. */
  issuerKeys(
    keySets: Readonly<Record<string, { readonly keys: readonly object[] }>>,
  ): Builder<Used, Method, Format, Chain> {
    return this.#withMore('issuerKeys', keySets);
  }

  /** Fixed trust anchors, the longest chain, and the X.509 authorities to trust. */
  trust(options: TrustOptions): Builder<Used, Method, Format, Chain> {
    return this.#withMore('trust', options);
  }

  /** Where the status lists of revocable credentials are published, and for how long verifiers may keep them. */
  status(options: StatusOptions): Builder<Used, Method, Format, Chain> {
    return this.#withMore('status', options);
  }

  /** Keeps a register of what is issued, as `tw.issued`. */
  issued(options: IssuedOptions = {}): Builder<Used, Method, Format, Chain> {
    return this.#withMore('issued', options);
  }

  /** Keeps a trail of who changed what, as `tw.audit`. */
  audit(options: AuditOptions = {}): Builder<Used, Method, Format, Chain> {
    return this.#withMore('audit', options);
  }

  /** Where wallets reach this instance over OpenID4VCI and OpenID4VP, and what it offers them. */
  openid4vc(options: OpenId4VcOptions): Builder<Used, Method, Format, Chain> {
    return this.#withMore('openid4vc', options);
  }

  /** Outbound requests: which private hosts may be reached, and through which `fetch`. */
  http(options: HttpOptions): Builder<Used, Method, Format, Chain> {
    return this.#withMore('http', options);
  }

  limits(limits: Partial<Limits>): Builder<Used, Method, Format, Chain> {
    return this.#withMore('limits', limits);
  }

  /** Logs each call's name, outcome, codes and duration. It takes pino, or anything with pino's signatures. */
  logger(logger: Logger): Builder<Used, Method, Format, Chain> {
    return this.#with({ logger });
  }

  clock(clock: Clock): Builder<Used, Method, Format, Chain> {
    return this.#with({ clock });
  }

  /** Makes a plugin's providers known by name, ahead of built-in and installed ones. Then name those you want. */
  use<P extends AnyProvider>(plugin: Plugin<P>): Builder<Used | P, Method, Format, Chain> {
    return this.#with({ plugins: [...toList<AnyProvider>(plugin), ...this.#configuration.plugins] });
  }

  /** Where discovery finds the application's `package.json`: a path or `import.meta.url`. `false` turns it off. */
  discoverFrom(place: string | URL | false): Builder<Used, Method, Format, Chain> {
    return this.#with({ discoverFrom: place });
  }

  #withMore(name: Mergeable, settings: object): Builder<Used, Method, Format, Chain> {
    return this.#with({ [name]: { ...this.#configuration[name], ...settingsOf(name, settings) } });
  }

  #withSource(source: DidSource): Builder<Used, Method, Format, Chain> {
    return this.#with({ didSources: [...this.#configuration.didSources, source] });
  }

  #with<U, M extends string, F extends string, C extends string>(changes: Partial<Configuration>): Builder<U, M, F, C> {
    return new Builder({ ...this.#configuration, ...changes });
  }
}
