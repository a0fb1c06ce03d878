import type { Environment, JsonObject, NoOptions, Provider } from '@trustweave/core';
import type { ProofPurpose } from '@trustweave/did';
import type { DidSigner } from '@trustweave/did/internal';
import type { PublicJwk, Signer } from '@trustweave/kms';
import type { AgreementKey, SignatureCheck } from '@trustweave/kms/internal';
import type { Storage } from '@trustweave/storage';
import type { ClaimPath } from './claim-path.js';
import type { TrustedContexts } from './contexts.js';
import type { CredentialContent, Encoded } from './credential.js';
import type { Warning } from './report.js';

/** One signature and what it states about itself. The pipeline decides which keys it may be checked with. */
export interface Proof {
  readonly keyId?: string | undefined;
  /** The algorithm or suite, by which a refusal can say that the key does not fit it. */
  readonly algorithm?: { readonly name: string; readonly keyTypes: readonly string[] } | undefined;
  /** An `x5c` chain, unchecked: base64 DER, the signer's certificate first. */
  readonly certificates?: readonly string[] | undefined;
  /** What is off in how it is written. Each becomes the warning `NONCONFORMING`. */
  readonly departures?: readonly string[] | undefined;
  /** Left out by formats that do not record one. */
  readonly purpose?: ProofPurpose | undefined;
  readonly created?: Date | undefined;
  readonly expires?: Date | undefined;
  readonly challenge?: string | undefined;
  readonly domains?: readonly string[] | undefined;
  /** A signer named by a URL publishes this key in JWT VC issuer metadata, not in a controller document. */
  readonly usesIssuerMetadata?: boolean | undefined;
  /** The keys that fit the signature, for a signer that lists an account in place of a key. */
  readonly recoverKeys?: (() => Promise<readonly PublicJwk[]>) | undefined;
  /** An engine may call `check` in place of `verifySignature`. It also takes DER, and in a batch uses another thread. */
  verify(key: PublicJwk, check?: SignatureCheck): boolean | Promise<boolean>;
}

interface Secured {
  readonly proofs: readonly Proof[];
  readonly warnings?: readonly Warning[] | undefined;
}

/** A credential that has been read and not yet checked. */
export interface OpenedCredential extends Secured {
  readonly kind: 'credential';
  readonly content: CredentialContent;
  /** For the `data:` URL that carries a compact credential inside a presentation. */
  readonly mediaType: string;
  /** Whether the holder may have left claims out, so that a schema cannot require them. */
  readonly mayWithhold?: boolean | undefined;
  /** A holder's proof that travels with the credential, such as a key-binding JWT. */
  readonly keyBinding?: Proof | undefined;
}

export interface OpenedPresentation extends Secured {
  readonly kind: 'presentation';
  readonly holder: string | undefined;
  readonly credentials: readonly Encoded[];
}

/** What one credential showed in an answer, and the DID URL of the issuer's key that it was proved under. */
export interface ShownCredential {
  readonly content: CredentialContent;
  readonly keyId: string;
}

export interface ProvenAnswer extends Pick<Proof, 'challenge' | 'domains' | 'created' | 'expires'> {
  readonly credentials: readonly ShownCredential[];
  readonly warnings?: readonly Warning[];
}

/** A presentation that means something only beside the verifier's request: one proof over credentials that stay hidden. */
export interface OpenedAnswer {
  readonly kind: 'answer';
  /**
   * Throws unless the proof answers all of `request` and one holder has every credential. Each key must come from
   * where its `keyId` says, never from the answer. The pipeline checks that the id is the issuer's.
   */
  prove(request: JsonObject): Promise<ProvenAnswer>;
}

/** The exchange that a device answered in, as the verifier knows it. */
export interface Session {
  /** The SessionTranscript of ISO/IEC 18013-5 in CBOR, without tag 24. */
  readonly transcript: Uint8Array;
  readonly readerKey?: AgreementKey | undefined;
}

export interface ResponseDocument {
  /** The credential by itself. */
  readonly encoded: Encoded;
  readonly opened: OpenedCredential & { readonly keyBinding: Proof };
}

/** A presentation with no proof of its own: each credential in it is bound to the session by its own key. */
export interface OpenedResponse {
  readonly kind: 'response';
  /** Each `keyBinding` must hold for this session alone. */
  documents(session: Session): readonly ResponseDocument[];
}

/** What a device authenticates with: its key, or the secret that the key shares with the reader's. */
export type DeviceKey = { readonly signer: Signer } | { readonly sharedSecret: Uint8Array };

/** Elements that a device signs itself, by namespace. */
export type DeviceElements = Readonly<Record<string, Readonly<Record<string, Uint8Array | string>>>>;

export type Opened = OpenedCredential | OpenedPresentation | OpenedAnswer | OpenedResponse;

/** A credential of which only the proofs are known, and the issuer whose keys they are to be checked with. */
export interface SealedCredential extends Secured {
  readonly kind: 'credential';
  readonly issuer: string;
  readonly keyBinding?: Proof | undefined;
  /** What one of `proofs` signed. `contexts` are the JSON-LD contexts by which the verifier wants its claims named. */
  read(proof: Proof, contexts?: readonly string[]): Promise<OpenedCredential>;
}

export interface SealedPresentation extends Secured {
  readonly kind: 'presentation';
  readonly holder: string | undefined;
  read(proof: Proof): Promise<OpenedPresentation>;
}

export type Sealed = SealedCredential | SealedPresentation | OpenedAnswer | OpenedResponse;

export interface ProofOptions {
  /** For `vc-ld`. Default: the RDF suite that fits the key. */
  readonly suite?: string | undefined;
  /** Default: `assertionMethod`. */
  readonly purpose?: ProofPurpose | undefined;
  readonly challenge?: string | undefined;
  readonly domain?: string | undefined;
  /** `false` leaves out the digest by which an RDF suite also signs the subject's exact JSON. */
  readonly subjectDigest?: boolean | undefined;
  /** For `mdoc`: the CBOR types of elements that are not standard ones. A path is a namespace and an element. */
  readonly elementTypes?:
    | readonly { readonly path: readonly [string, string]; readonly type: 'bytes' | 'full-date' | 'date-time' }[]
    | undefined;
  /** For `mdoc`: the namespaces in which the device may sign elements of its own, such as a payment. */
  readonly keyAuthorizations?: { readonly nameSpaces: readonly string[] } | undefined;
}

/** A credential to secure. Every format starts from the W3C document. */
export interface CredentialDraft {
  readonly document: JsonObject;
  readonly content: CredentialContent;
  readonly signer: DidSigner;
  readonly proof: ProofOptions;
  /** Claims of the subject that a holder cannot withhold. */
  readonly alwaysDisclosed: readonly ClaimPath[];
  /** The key to bind the credential to, for formats that bind to a key. */
  holderKey(): Promise<PublicJwk | undefined>;
  /** Set where the key is to be named by this DID URL, in place of its JWK. */
  readonly holderKeyId?: string | undefined;
  /** The chain for the signer's key: DER, the signer first, without the root. It is in date and outlasts the draft. */
  readonly certificates?: readonly Uint8Array[] | undefined;
  /** The time to write as that of signing, where the true one would link the credentials of a batch. */
  readonly signedAt?: Date | undefined;
}

export interface PresentationDraft {
  readonly document: JsonObject;
  readonly signer: DidSigner;
  readonly challenge: string | undefined;
  readonly domain: string | undefined;
}

/** A format's work: parsing and proofs. Dates, issuer, status, schema, trust and holder are checked elsewhere. */
export interface ProofOperations {
  /** The credentials of one presentation come with the same `group`, by which an engine can bound their work together. */
  open(encoded: Encoded, group?: object): Promise<Opened>;
  /**
   * For a format in which two proofs of one document can sign different content. Verifying then calls this in place
   * of `open`, and reads the document only through a proof that has passed.
   */
  openSealed?(encoded: Encoded, group?: object): Promise<Sealed>;
  /** `content` is what `open` would find. Without it the credential is opened, which takes longer. */
  issue(draft: CredentialDraft): Promise<{ encoded: Encoded; content?: CredentialContent | undefined }>;
  /** Gives the credential as it is to be shown: with only `reveal`, or whole when that is `undefined`. */
  disclose?(encoded: Encoded, reveal: readonly ClaimPath[] | undefined): Promise<Encoded>;
  /** Attaches the holder's proof to a credential, which then is a presentation by itself. It also signs `claims`. */
  bind?(encoded: Encoded, signer: Signer, challenge: string, domain: string, claims?: JsonObject): Promise<Encoded>;
  /** Binds each credential to a session transcript, for a format that is presented in no other way. */
  respond?(
    documents: readonly { readonly encoded: Encoded; readonly key: DeviceKey }[],
    transcript: Uint8Array,
    elements?: DeviceElements,
  ): Promise<Encoded>;
  /** Secures a W3C presentation. */
  present?(draft: PresentationDraft): Promise<Encoded>;
  /** The JSON-LD context that the engine would use for a URL, if any. `relatedResource` is checked against it. */
  trustedContext?(url: string): Promise<JsonObject | undefined>;
  /** The IRIs that the contexts of a W3C document give its types. */
  expandTypes?(document: JsonObject): Promise<string[]>;
  /** Whether `present` can sign with this key. Default: yes. */
  canPresentWith?(key: PublicJwk): boolean;
}

export interface EngineCapabilities {
  readonly presentation: boolean;
  readonly selectiveDisclosure: boolean;
  readonly zeroKnowledge: boolean;
  readonly predicates: boolean;
}

export interface ProofEngine {
  readonly capabilities: EngineCapabilities;
  /** A quick look that tells this format from the others. */
  recognizes(encoded: Encoded): boolean;
  /** Called once, on first use: the place to import heavy code. */
  load(): Promise<ProofOperations>;
}

export interface ProofEngineContext extends Environment {
  readonly contexts: TrustedContexts;
  readonly storage: Storage;
}

/** The provider's name is the name of the format. */
export type ProofEngineProvider<Name extends string = string, Options = NoOptions> = Provider<
  'proof',
  Name,
  Options,
  ProofEngineContext,
  ProofEngine
>;
