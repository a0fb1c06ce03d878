import { fromBase64Url, type Limits, quote, TrustWeaveError } from '@trustweave/core';
import type { Encoded } from '@trustweave/credentials';
import { asEmbedded, asMap, asText, type Cbor, type CborMap, decodeCbor, MAX_CBOR_ITEMS } from '@trustweave/kms/cose';

/** Decodes the parts of one input, which share one bound however many are nested in byte strings. */
export class Source {
  readonly limits: Limits;
  readonly budget: { items: number } = { items: MAX_CBOR_ITEMS };

  constructor(limits: Limits) {
    this.limits = limits;
  }

  top(encoded: Encoded): CborMap {
    const bytes = fromBase64Url((encoded as string).replace(/==?$/, ''), 'The mdoc');
    return asMap(this.decode(bytes, 'The mdoc'), 'The mdoc');
  }

  decode(bytes: Uint8Array, what: string): Cbor {
    return decodeCbor(bytes, what, this.limits, this.budget);
  }

  /** The map under tag 24. */
  embedded(value: Cbor, what: string): CborMap {
    return asMap(this.decode(asEmbedded(value, what), what), what);
  }
}

/** A later minor version adds only members that a reader may pass over. */
export function checkVersion(structure: CborMap, what: string): void {
  const version = asText(structure.get('version'), `The version of ${what}`);
  if (!/^1\.\d+$/.test(version))
    throw new TrustWeaveError('UNSUPPORTED_FORMAT', `The version of ${what} is ${quote(version)}. Only 1.x is known.`);
}
