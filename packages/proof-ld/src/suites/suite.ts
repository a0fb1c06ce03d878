import type { JsonObject } from '@trustweave/core';
import type { CredentialDraft } from '@trustweave/credentials';
import type { PublicJwk } from '@trustweave/kms';
import type { KeyType, SignatureCheck } from '@trustweave/kms/internal';
import type { Conversion } from '../conversion.js';

export interface Signing {
  readonly signer: CredentialDraft['signer'];
  readonly created: Date;
  readonly document: JsonObject;
  /** JSON pointers to what a holder cannot withhold. */
  readonly mandatoryPointers: readonly string[];
}

/** One way to make and check an embedded proof. */
export interface Suite {
  /** The `cryptosuite` of a DataIntegrityProof, or the `type` of an older proof. */
  readonly name: string;
  readonly keyTypes: readonly KeyType[];
  /** What the signature is over: the JSON itself, or the RDF that it states. */
  readonly signs: 'json' | 'rdf';
  /** The context that a document needs for the proof's terms, if it has none that defines them. */
  missingContext(document: JsonObject): string | undefined;
  /** Throws for a variant of the suite that cannot be checked. */
  checkForm?(proof: JsonObject): void;
  /** The suite object that @digitalbazaar/vc signs with. A suite without it is only verified. */
  forSigning?(signing: Signing, conversion: Conversion): Promise<object>;
  /** For an RDF suite, `proof` carries its own `@context`. */
  verify(
    document: JsonObject,
    proof: JsonObject,
    key: PublicJwk,
    conversion: Conversion,
    check?: SignatureCheck,
  ): Promise<boolean>;
  readonly selective?: {
    /** Whether this is the issuer's proof, from which a holder derives one to show. */
    isBase(proof: JsonObject): boolean;
    /** Whether no statement can have been left out. */
    isWhole(proof: JsonObject): boolean;
    derive(
      document: JsonObject,
      proof: JsonObject,
      pointers: readonly string[],
      conversion: Conversion,
    ): Promise<JsonObject>;
  };
}
