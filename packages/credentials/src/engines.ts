import { type Limits, lazy, quote, TrustWeaveError } from '@trustweave/core';
import { absoluteId } from '@trustweave/did';
import { imageKindOf } from './baking/image-kind.js';
import { unbake } from './baking/index.js';
import { olderBadgeError } from './baking/older-badge.js';
import { oldestFirst } from './check-proofs.js';
import { type Credential, type Encoded, toCredential } from './credential.js';
import type {
  EngineCapabilities,
  Opened,
  OpenedCredential,
  ProofEngine,
  ProofOperations,
  Sealed,
  SealedCredential,
} from './engine.js';
import { toEncoded } from './read-input.js';
import type { Warning } from './report.js';

/** Input with the engine that recognised it. */
export interface Reading<T extends Opened | Sealed> {
  readonly format: string;
  readonly encoded: Encoded;
  readonly operations: ProofOperations;
  readonly opened: T;
  /** About the image that it came in. */
  readonly warnings?: readonly Warning[];
}

/** The proof engines of an instance, by the names of their formats. */
export interface Formats {
  /** `undefined` where the instance has no engine for the format. */
  capabilities(format: string): EngineCapabilities | undefined;
  operations(format: string): Promise<ProofOperations>;
  /** Reads a credential of any format, without verifying it. */
  decode(input: unknown): Promise<Credential>;
}

/** The proof engines of an instance, by format. */
export class Engines implements Formats {
  readonly #engines = new Map<string, { engine: ProofEngine; load: () => Promise<ProofOperations> }>();
  readonly #limits: Limits;

  constructor(engines: ReadonlyMap<string, ProofEngine>, limits: Limits) {
    for (const [format, engine] of engines) this.#engines.set(format, { engine, load: lazy(() => engine.load()) });
    this.#limits = limits;
  }

  capabilities(format: string): EngineCapabilities | undefined {
    return this.#engines.get(format)?.engine.capabilities;
  }

  async operations(format: string): Promise<ProofOperations> {
    const entry = this.#engines.get(format);
    if (!entry) throw this.#unsupported(`The format ${quote(format)} is unknown`);
    return entry.load();
  }

  /** Parses any input as far as is needed to check its proofs. */
  async readSealed(input: unknown, group?: object): Promise<Reading<Sealed>> {
    return this.#read(
      input,
      (operations, encoded) => operations.openSealed?.(encoded, group) ?? operations.open(encoded, group).then(seal),
    );
  }

  async readSealedCredential(input: unknown, group?: object): Promise<Reading<SealedCredential>> {
    const reading = await this.readSealed(input, group);
    if (reading.opened.kind === 'credential') return reading as Reading<SealedCredential>;
    throw notACredential();
  }

  /** For what a caller hands in, which may be a baked badge. Nothing that is fetched or enclosed may be one. */
  async readSealedOrBaked(input: unknown): Promise<Reading<SealedCredential>> {
    if (!imageKindOf(input)) return this.readSealedCredential(input);
    const { encoded, warnings } = await unbake(input, this.#limits);
    return { ...(await this.readSealedCredential(encoded)), warnings };
  }

  /** Parses a credential in full, or a baked badge. Nothing has been verified when this returns. */
  async readCredential(input: unknown): Promise<Reading<OpenedCredential>> {
    const bare = imageKindOf(input) ? (await unbake(input, this.#limits)).encoded : input;
    const reading = await this.#read(bare, (operations, encoded) => operations.open(encoded));
    if (reading.opened.kind === 'credential') return reading as Reading<OpenedCredential>;
    throw notACredential();
  }

  /** The view of a credential that has not been verified. */
  async decode(input: unknown): Promise<Credential> {
    const { format, encoded, opened } = await this.readCredential(input);
    const keyId = oldestFirst(opened.proofs)[0]?.keyId;
    return toCredential(format, encoded, opened.content, keyId && absoluteId(keyId, opened.content.issuer));
  }

  async #read<T extends Opened | Sealed>(
    input: unknown,
    open: (operations: ProofOperations, encoded: Encoded) => Promise<T>,
  ): Promise<Reading<T>> {
    const encoded = toEncoded(input, this.#limits);
    try {
      for (const [format, { engine, load }] of this.#engines) {
        if (!engine.recognizes(encoded)) continue;
        const operations = await load();
        return { format, encoded, operations, opened: await open(operations, encoded) };
      }
      throw this.#unsupported('The input is not a credential or presentation in a known format');
    } catch (error) {
      throw (await olderBadgeError(encoded, this.#limits)) ?? error;
    }
  }

  #unsupported(reason: string): TrustWeaveError {
    return new TrustWeaveError('UNSUPPORTED_FORMAT', `${reason}. Known: ${[...this.#engines.keys()].join(', ')}.`);
  }
}

function notACredential(): TrustWeaveError {
  return new TrustWeaveError(
    'INVALID_INPUT',
    'This is a presentation, not a credential. Check it with verifyPresentation.',
  );
}

/** For an engine whose proofs all sign the one content that `open` gives. */
export function seal(opened: Opened): Sealed {
  if (opened.kind === 'answer' || opened.kind === 'response') return opened;
  const { proofs, warnings } = opened;
  return opened.kind === 'credential'
    ? {
        kind: 'credential',
        issuer: opened.content.issuer,
        keyBinding: opened.keyBinding,
        proofs,
        warnings,
        read: async () => opened,
      }
    : { kind: 'presentation', holder: opened.holder, proofs, warnings, read: async () => opened };
}
