import type { Blockchains } from '@trustweave/anchor';
import type { Contracts } from '@trustweave/contracts';
import { type Abortable, attempt, type Result, type ResultPromise, TrustWeaveError } from '@trustweave/core';
import { runBatch } from '@trustweave/core/internal';
import type {
  BakeRequest,
  Credential,
  CredentialInput,
  EngineCapabilities,
  IssueRequest,
  Presentation,
  PresentationResult,
  PresentRequest,
  Subject,
  VerificationResult,
  VerifyOptions,
  VerifyPresentationOptions,
} from '@trustweave/credentials';
import type { CredentialServices } from '@trustweave/credentials/internal';
import {
  bake,
  issueCredential,
  present,
  type SecuringOptions,
  signCredential,
  unreadable,
  unreadablePresentation,
  verifyCredential,
  verifyPresentation,
} from '@trustweave/credentials/internal';
import type {
  KeyStore,
  RekeyRequest,
  RekeySummary,
  StorageBackupRequest,
  StorageRestoreRequest,
} from '@trustweave/kms';
import { backupStorage, changePassphrase, rekeyStorage, restoreStorage } from '@trustweave/kms/internal';
import type { Attribution, Erasure, ErasureRequest, Pruned, PruneRequest } from '@trustweave/records';
import type { SheetEvent, SheetRequest } from '@trustweave/sheets';
import type { PublishedStatusList, StatusList, StatusListRequest } from '@trustweave/status';
import type { Destination, StorageSummary } from '@trustweave/storage';
import { copyStorage } from '@trustweave/storage/internal';
import type { Trust } from '@trustweave/trust';
import type { BackupRequest, BackupSummary, Wallet, WalletPresentRequest } from '@trustweave/wallet';
import { exportBackup, importBackup, takeFromWallet, walletResealer } from '@trustweave/wallet/internal';
import { assemble, type Parts } from './assemble.js';
import { Builder, configurationOf } from './builder.js';
import type { StandingFormat, StandingMethod } from './built-ins.js';
import { type Call, callsOn } from './call.js';
import { DEFAULT_CONFIGURATION } from './configuration.js';
import { DidCalls } from './did-calls.js';
import { describeIssued, type TrustWeaveEvents } from './events.js';
import { offerToExtensions } from './extension-context.js';
import { gatedBlockchains, gatedTrust } from './gated-parts.js';
import { createMessaging, type Messaging } from './messaging.js';
import { createOpenId4Vc, type OpenId4Vc } from './openid4vc/namespace.js';
import { type Audit, createAudit, createIssued, erase, type Issued, prune } from './record-calls.js';
import { issueSheet } from './sheets.js';
import { openWallet, type WalletRequest } from './wallets.js';

interface StatusChangeOptions extends Abortable, Attribution {
  /** Only what this DID issued is changed. An id that several DIDs have used needs it. */
  readonly issuer?: string | undefined;
}

/** One issuer, holder or verifier, or all three. Its type knows the DID methods and formats that it was built with. */
export class TrustWeave<
  Method extends string = StandingMethod,
  Format extends string = StandingFormat,
  Chain extends string = never,
> extends DidCalls<Method> {
  readonly #parts: Parts;
  readonly #call: Call;

  private constructor(parts: Parts) {
    const call = callsOn(parts);
    super(call);
    this.#call = call;
    this.#parts = parts;
    offerToExtensions(this, parts);
  }

  /** An instance in memory, with did:key, jwk, web and peer, every built-in format and the ledger `local:main`. */
  static quickStart(): Promise<TrustWeave<StandingMethod | 'web' | 'peer', StandingFormat, 'local:main'>> {
    return TrustWeave.build((builder) => builder.did('key').did('web').did('peer').anchor('local:main'));
  }

  /**
   * Builds an instance. It rejects when a provider is unknown or its options are wrong.
   *
   * @example
   * const tw = await TrustWeave.build((b) =>
   *   b.storage({ url: 'sqlite:./trustweave.db' }).keys({ provider: 'database', passphrase }),
   * );
   */
  static async build<Used, Method extends string, Format extends string, Chain extends string = never>(
    configure: (builder: Builder) => Builder<Used, Method, Format, Chain>,
  ): Promise<TrustWeave<Method, Format, Chain>> {
    const builder: unknown = configure(new Builder(DEFAULT_CONFIGURATION));
    if (!(builder instanceof Builder))
      throw new TrustWeaveError('INVALID_INPUT', 'The function must return the builder: (b) => b.did(…).');
    return new TrustWeave(await assemble(configurationOf(builder)));
  }

  /** The key store, for keys that belong to no DID. It never gives out a private key. */
  get keys(): KeyStore {
    return this.#parts.keys;
  }

  /** Trust anchors, accreditations, delegation chains and the X.509 check of a DID. */
  get trust(): Trust {
    return gatedTrust(this.#parts);
  }

  /** Anchoring, on the chains given to the builder. */
  get blockchains(): Blockchains<Chain> {
    return gatedBlockchains(this.#parts);
  }

  /** Signed and encrypted messages between DIDs, as DIDComm v2. */
  get messaging(): Messaging {
    return createMessaging(this.#call);
  }

  /** Credentials to and from wallets, over OpenID4VCI and OpenID4VP. */
  get openid4vc(): OpenId4Vc {
    return createOpenId4Vc(this.#call);
  }

  /** The register of what was issued. */
  get issued(): Issued {
    return createIssued(this.#call);
  }

  /** Who changed what, when and why. */
  get audit(): Audit {
    return createAudit(this.#call, this.#parts);
  }

  /** Contracts, from draft to execution. */
  get contracts(): Contracts<Chain> {
    return this.#parts.contracts;
  }

  /** What a format can do, or `undefined` where this instance has no engine for it. */
  capabilities(format: Format | (string & {})): EngineCapabilities | undefined {
    return this.#parts.credentials.engines.capabilities(format);
  }

  /**
   * Issues a credential.
   *
   * @example
   * const credential = await tw
   *   .issue({ issuer: issuer.did, type: 'KYCCredential', subject: { id: holder.did, level: 2 }, expiresIn: { days: 365 } })
   *   .getOrThrow();
   */
  issue(request: IssueRequest<Format> & Abortable): ResultPromise<Credential> {
    return this.#call('issue', request, (request, { credentials, events, records }) =>
      events.after('issued', issueCredential(request, credentials, undefined, records?.keep), describeIssued),
    );
  }

  /** One result for each request, in order. One failure does not stop the others. */
  issueMany(requests: AsyncIterable<IssueRequest<Format> & Abortable>): AsyncIterableIterator<Result<Credential>>;
  issueMany(requests: Iterable<IssueRequest<Format> & Abortable>): Promise<Result<Credential>[]>;
  issueMany(requests: Iterable<IssueRequest<Format>> | AsyncIterable<IssueRequest<Format>>): unknown {
    return runBatch(requests, (request) => this.issue(request));
  }

  /**
   * Issues a credential for each row of a CSV file or an .xlsx workbook, once every row has passed. It works as its
   * events are taken, and throws if a row is faulty or the work stops.
   *
   * @example
   * for await (const step of tw.issueSheet({ file: createReadStream('graduates.xlsx'), issuer, type: 'Diploma' }))
   *   if (step.event === 'issued') await deliver(step.credential);
   */
  issueSheet(request: SheetRequest<Format> & Abortable): AsyncIterableIterator<SheetEvent> {
    return issueSheet(request, this.#call, (row) => this.issue(row as IssueRequest<Format>).getOrThrow());
  }

  /** Signs a W3C credential that is already written out, as its `issuer`. */
  sign(document: object, options?: SecuringOptions<Format> & Abortable): ResultPromise<Credential> {
    return this.#call('sign', options, (options, { credentials, events, records }) =>
      events.after('issued', signCredential(document, options, credentials, records?.keep), describeIssued),
    );
  }

  /**
   * Puts an Open Badge into a PNG or SVG, and gives the bytes of the new image. The picture is not signed.
   *
   * @example
   * await writeFile('badge.png', await tw.bake({ credential, image: await readFile('art.png') }).getOrThrow());
   */
  bake(request: BakeRequest & Abortable): ResultPromise<Uint8Array> {
    return this.#call('bake', request, (request, { credentials }) => bake(request, credentials));
  }

  /** Reads a credential without checking anything. Never act on what it says: use `verify` for that. */
  decode(input: CredentialInput, options?: Abortable): ResultPromise<Credential> {
    return this.#call('decode', options, (_, { credentials }) => credentials.engines.decode(input));
  }

  /**
   * Verifies a credential of any format, or a badge baked into a PNG or SVG. It never rejects.
   *
   * @example
   * const result = await tw.verify(received, { trustedIssuers: [issuerDid] });
   * if (result.valid) openAccount(result.credential.subject);
   */
  verify<Claims = Subject>(
    input: CredentialInput,
    options?: VerifyOptions<Claims> & Abortable,
  ): Promise<VerificationResult<Claims>> {
    return this.#verify(input, options, this.#parts.credentials) as Promise<VerificationResult<Claims>>;
  }

  /** What `verify` gives for each input, in order. An async iterable is read as its results are taken. */
  verifyMany<Claims = Subject>(
    inputs: AsyncIterable<CredentialInput>,
    options?: VerifyOptions<Claims> & Abortable,
  ): AsyncIterableIterator<VerificationResult<Claims>>;
  verifyMany<Claims = Subject>(
    inputs: Iterable<CredentialInput>,
    options?: VerifyOptions<Claims> & Abortable,
  ): Promise<VerificationResult<Claims>[]>;
  verifyMany(inputs: Iterable<unknown> | AsyncIterable<unknown>, options?: unknown): unknown {
    return runBatch(inputs, (input) => this.#verify(input, options, this.#parts.batchCredentials));
  }

  #verify(input: unknown, options: unknown, services: CredentialServices): Promise<VerificationResult> {
    const work = (options: unknown) => verifyCredential(input, options, services);
    return this.#parts.operations.run('verify', options, work, unreadable);
  }

  /**
   * Shows credentials to one verifier, with proof that the holder is the one showing them.
   *
   * @example
   * await tw.present({ credentials: [credential], holder, challenge, domain, reveal: ['identity.fullName'] });
   * await tw.present({ wallet, credentialIds: [id], challenge, domain });
   */
  present(request: (PresentRequest<Format> | WalletPresentRequest<Format>) & Abortable): ResultPromise<Presentation> {
    return this.#call('present', request, async (request, { credentials }) =>
      present(await takeFromWallet(request, credentials.limits), credentials),
    );
  }

  /** Verifies a presentation, and every credential in it in full. It never rejects. */
  verifyPresentation<Claims = Subject>(
    input: CredentialInput,
    options: VerifyPresentationOptions<Claims> & Abortable,
  ): Promise<PresentationResult<Claims>> {
    const { operations, credentials } = this.#parts;
    const work = (options: unknown) => verifyPresentation(input, options, credentials);
    return operations.run('verifyPresentation', options, work, unreadablePresentation) as Promise<
      PresentationResult<Claims>
    >;
  }

  /** Revokes, for good, a credential that was issued with `revocable: true`. It rejects on failure. */
  revoke(credentialOrId: CredentialInput, options?: StatusChangeOptions): Promise<void> {
    return this.#changeStatus('revoke', 'revoked', credentialOrId, options);
  }

  /** Makes a revocable credential invalid until `reinstate`. It rejects on failure. */
  suspend(credentialOrId: CredentialInput, options?: StatusChangeOptions): Promise<void> {
    return this.#changeStatus('suspend', 'suspended', credentialOrId, options);
  }

  /** Lifts a suspension. It rejects on failure, as for a revoked credential. */
  reinstate(credentialOrId: CredentialInput, options?: StatusChangeOptions): Promise<void> {
    return this.#changeStatus('reinstate', 'reinstated', credentialOrId, options);
  }

  /**
   * Erases what is stored about a person, and revokes nothing. It rejects on failure, and can be repeated.
   *
   * @example
   * await tw.erase({ claim: { email }, reason: 'request 2030-114' });
   */
  erase(request: ErasureRequest & Abortable): Promise<Erasure> {
    return this.#call('erase', request, erase).getOrThrow();
  }

  /** Removes what has expired. It rejects on failure. */
  prune(request?: PruneRequest & Abortable): Promise<Pruned> {
    return this.#call('prune', request, prune).getOrThrow();
  }

  /** Opens the list that the issuer's next revocable credentials go in. `issue` does so by itself when it must. */
  createStatusList(request: StatusListRequest & Abortable): ResultPromise<StatusList> {
    return this.#call('createStatusList', request, (request, { status, credentials }) =>
      status.create(request, credentials),
    );
  }

  /** A status list as it stands now, signed, to be served at its URL. */
  getStatusList(idOrUrl: string, options?: Abortable): ResultPromise<PublishedStatusList> {
    return this.#call('getStatusList', options, (_, { status, credentials }) => status.publish(idOrUrl, credentials));
  }

  /** Opens a holder's wallet, and makes it on first use. */
  wallet(request: WalletRequest & Abortable): ResultPromise<Wallet> {
    return this.#call('wallet', request, openWallet);
  }

  /** Writes the keys and every wallet to a new file, encrypted under its own passphrase. */
  exportBackup(request: BackupRequest): ResultPromise<BackupSummary> {
    return this.#call('exportBackup', undefined, async (_, { wallets, credentials, records }) => {
      const summary = await exportBackup(request, wallets, credentials);
      await records?.note({ action: 'backup.exported', details: { ...summary } });
      return summary;
    });
  }

  /** Adds what a backup holds and this instance lacks. A file that is not whole changes nothing. */
  importBackup(request: BackupRequest): ResultPromise<BackupSummary> {
    return this.#call('importBackup', undefined, (_, { wallets, credentials }) =>
      importBackup(request, wallets, credentials),
    );
  }

  /**
   * Copies every table, as it is at one moment, into an empty database of any kind, and checks the copy.
   *
   * @example
   * await tw.copyStorage({ to: 'postgres://trustweave@db.internal/issuer' }).getOrThrow();
   */
  copyStorage(request: { readonly to: Destination } & Abortable): ResultPromise<StorageSummary> {
    return this.#call('copyStorage', request, (rest, { storage }) => copyStorage(storage, rest, request?.signal));
  }

  /** As `copyStorage`, with all that is sealed moved to new master keys under the passphrase `next`. */
  rekeyStorage(request: RekeyRequest & Abortable): ResultPromise<RekeySummary> {
    return this.#call('rekeyStorage', request, async (rest, { storage, credentials }) =>
      rekeyStorage(storage, rest, request?.signal, {
        keys: (await import('@trustweave/records/internal')).resealRecords,
        wallets: walletResealer(credentials.engines),
      }),
    );
  }

  /** Writes every table, as it is at one moment, to a new file that is encrypted under its own passphrase. */
  backupStorage(request: StorageBackupRequest & Abortable): ResultPromise<StorageSummary> {
    return this.#call('backupStorage', request, (rest, { storage }) => backupStorage(storage, rest, request?.signal));
  }

  /** Puts what `backupStorage` wrote into an empty database of any kind. Build an instance on it afterwards. */
  static restoreStorage(request: StorageRestoreRequest): ResultPromise<StorageSummary> {
    return attempt(() => restoreStorage(request));
  }

  /** Moves all that `current` seals in the database to `next`, at once. It rejects on failure. */
  changePassphrase(request: { readonly current: string; readonly next: string }): Promise<void> {
    return this.#call('changePassphrase', undefined, (_, { storage }) =>
      changePassphrase(storage, request),
    ).getOrThrow();
  }

  /**
   * Hears of what this instance has done. It gives a function that ends the subscription.
   *
   * @example
   * tw.on('revoked', ({ credentialId }) => audit.record(credentialId));
   */
  on<Name extends keyof TrustWeaveEvents>(
    name: Name,
    listener: (event: TrustWeaveEvents[Name]) => unknown,
  ): () => void {
    return this.#parts.events.on(name, listener);
  }

  /** Refuses new calls, gives those in flight two seconds, and releases the database and the providers. */
  close(): Promise<void> {
    return this.#parts.operations.close(this.#parts.close);
  }

  async #changeStatus(
    change: 'revoke' | 'suspend' | 'reinstate',
    event: 'revoked' | 'suspended' | 'reinstated',
    target: CredentialInput,
    options: StatusChangeOptions | undefined,
  ): Promise<void> {
    await this.#call(change, options, (_, { status, credentials, events, records }) => {
      const work = () => status.change(change, target, credentials, options?.issuer);
      const isAttributed = options?.actor !== undefined || options?.reason !== undefined;
      return events.after(event, records && isAttributed ? records.as(options, work) : work(), (changed) => changed);
    }).getOrThrow();
  }
}
