import { type Limits, lazy, quote, TrustWeaveError } from '@trustweave/core';
import { absoluteId } from '@trustweave/did';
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

/** Input with the engine that recognised it. */
export interface Reading<T extends Opened | Sealed> {
  readonly format: string;
  readonly encoded: Encoded;
  readonly operations: ProofOperations;
  readonly opened: T;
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
    const { format, encoded, operations } = await this.#recognize(input);
    const opened = await (operations.openSealed?.(encoded, group) ?? operations.open(encoded, group).then(seal));
    return { format, encoded, operations, opened };
  }

  async readSealedCredential(input: unknown, group?: object): Promise<Reading<SealedCredential>> {
    const reading = await this.readSealed(input, group);
    if (reading.opened.kind === 'credential') return reading as Reading<SealedCredential>;
    throw notACredential();
  }

  /** Parses a credential in full. Nothing has been verified when this returns. */
  async readCredential(input: unknown): Promise<Reading<OpenedCredential>> {
    const reading = await this.#recognize(input);
    const opened = await reading.operations.open(reading.encoded);
    if (opened.kind === 'credential') return { ...reading, opened };
    throw notACredential();
  }

  /** The view of a credential that has not been verified. */
  async decode(input: unknown): Promise<Credential> {
    const { format, encoded, opened } = await this.readCredential(input);
    const keyId = oldestFirst(opened.proofs)[0]?.keyId;
    return toCredential(format, encoded, opened.content, keyId && absoluteId(keyId, opened.content.issuer));
  }

  async #recognize(input: unknown): Promise<Omit<Reading<Opened>, 'opened'>> {
    const encoded = toEncoded(input, this.#limits);
    for (const [format, { engine, load }] of this.#engines)
      if (engine.recognizes(encoded)) return { format, encoded, operations: await load() };
    throw this.#unsupported('The input is not a credential or presentation in a known format');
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
function seal(opened: Opened): Sealed {
  if (opened.kind === 'answer') return opened;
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
