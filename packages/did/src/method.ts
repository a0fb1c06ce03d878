import type { Environment, JsonObject, NoOptions, Provider } from '@trustweave/core';
import type { KeyAlgorithm, KeyInfo, KeyStore, PublicJwk, Signer } from '@trustweave/kms';
import type { Storage } from '@trustweave/storage';
import type { DidDocument, ProofPurpose, Service } from './document.js';
import type { ParsedDid } from './syntax.js';

/** Document metadata, as DID resolution defines it. */
export interface DidMetadata extends JsonObject {
  readonly created?: string;
  readonly updated?: string;
  readonly versionId?: string;
  readonly deactivated?: boolean;
}

export interface ResolvedDid {
  readonly document: DidDocument;
  readonly metadata: DidMetadata;
}

/** An earlier state of a document. */
export interface DidVersion {
  readonly versionId?: string | undefined;
  readonly versionTime?: Date | undefined;
}

/** What a method found. The resolver checks the document. */
export interface Resolution {
  readonly document: unknown;
  readonly metadata?: DidMetadata;
  /** For what must show a change at once, such as a document from this instance's database. */
  readonly noCache?: boolean;
}

export interface NewKey {
  readonly publicKey: PublicJwk;
  readonly purposes: readonly ProofPurpose[];
}

/** One change to a DID. Ids are absolute, and those to demote or remove are known to be in the document. */
export interface DidChange {
  /** They must come first in their relationships, because the first key is the one that signs. */
  readonly addKeys: readonly NewKey[];
  /** Keys that stay for `assertionMethod` alone, so that what they issued stays valid. */
  readonly demoteKeys: readonly string[];
  readonly removeKeys: readonly string[];
  readonly addServices: readonly Service[];
  readonly removeServices: readonly string[];
  /** Replaces the list, where it is given. */
  readonly alsoKnownAs?: readonly string[] | undefined;
  /** Also replace the keys that control the DID, where the method has such keys apart from the document. */
  readonly rotateControl: boolean;
}

/** A file that must be served for a DID to resolve. */
export interface DidFile {
  readonly url: string;
  /** The URL's path, from the root of the site. */
  readonly path: string;
  readonly mediaType: string;
  readonly body: string;
}

/** One DID method. It throws `DID_NOT_FOUND` only when it knows that the DID does not exist. */
export interface DidMethod {
  /** True where the DID itself fixes the document, which can then be cached for good. */
  readonly immutable?: boolean;
  /** True where `resolve` honours `version`. Otherwise it is never given one. */
  readonly versioned?: boolean;
  /** What its documents cannot show, such as a later revocation. Each verification that rests on one warns of it. */
  readonly warning?: string;
  /** Every version of a deactivated DID has `deactivated` in its metadata, and the last has the document `null`. */
  resolve(did: ParsedDid, version?: DidVersion): Promise<Resolution>;
  /** Makes a DID for a key that is in the key store. It checks its own `options`. Without it, a method only resolves. */
  create?(request: { key: KeyInfo; options: object; purposes?: readonly ProofPurpose[] | undefined }): Promise<string>;
  /** True where `create` honours `purposes`. Otherwise it is never given any. */
  readonly choosesPurposes?: boolean;
  /** Of the keys of its new DIDs, where `createDid` names none. It outranks the one given to `.keys(…)`. */
  readonly algorithm?: KeyAlgorithm | undefined;
  /** Applies the change to the latest state. When it fails, the keys that worked before must still work. */
  update?(did: ParsedDid, change: DidChange): Promise<void>;
  deactivate?(did: ParsedDid): Promise<void>;
  /** For a method that lives on its owner's site: where it creates a DID unless the option `domain` says otherwise. */
  readonly domain?: string | undefined;
  /** For such a method: what to publish for a DID that this database holds. */
  files?(did: ParsedDid): Promise<readonly DidFile[]>;
  /** The file at a URL, where this database holds it. It throws `DID_DEACTIVATED` for one that was withdrawn. */
  fileAt?(url: URL): Promise<DidFile | undefined>;
  /** The DID whose document lists the keys of a signer that is named by this URL, where the method has one. */
  didOfUrl?(url: string): string | undefined;
  close?(): void | Promise<void>;
}

export interface VerificationKey {
  readonly id: string;
  readonly publicKey: PublicJwk;
}

export interface KeysOfDids {
  authorised(did: string, purpose: ProofPurpose, keyId?: string): Promise<VerificationKey[]>;
  /** As `authorised`, for a signer named by a URL. `undefined` where no method has a DID for it. */
  authorisedAtUrl(url: string, purpose: ProofPurpose, keyId?: string): Promise<VerificationKey[] | undefined>;
  signer(did: string, purpose: ProofPurpose, keyId?: string): Promise<Signer & VerificationKey>;
}

export interface DidMethodContext extends Environment {
  readonly keys: KeyStore;
  readonly storage: Storage;
  /** The keys of other DIDs. It works once the instance is built. */
  readonly didKeys: KeysOfDids;
}

/** The provider's name is the method's name: `example` for `did:example`. */
export type DidMethodProvider<Name extends string = string, Options = NoOptions> = Provider<
  'did',
  Name,
  Options,
  DidMethodContext,
  DidMethod
>;
