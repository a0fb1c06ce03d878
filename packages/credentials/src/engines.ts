import { type Limits, lazy, quote, TrustWeaveError } from '@trustweave/core';
import { type Credential, type Encoded, toCredential } from './credential.js';
import type { EngineCapabilities, Opened, OpenedCredential, ProofEngine, ProofOperations } from './engine.js';
import { toEncoded } from './read-input.js';

/** Input with the engine that recognised it. */
export interface Reading<T extends Opened = Opened> {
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

  /** Parses any input. Nothing has been verified when this returns. */
  async read(input: unknown, group?: object): Promise<Reading> {
    const encoded = toEncoded(input, this.#limits);
    for (const [format, { engine, load }] of this.#engines) {
      if (!engine.recognizes(encoded)) continue;
      const operations = await load();
      return { format, encoded, operations, opened: await operations.open(encoded, group) };
    }
    throw this.#unsupported('The input is not a credential or presentation in a known format');
  }

  async readCredential(input: unknown, group?: object): Promise<Reading<OpenedCredential>> {
    const { opened, ...reading } = await this.read(input, group);
    if (opened.kind === 'credential') return { ...reading, opened };
    throw new TrustWeaveError(
      'INVALID_INPUT',
      'This is a presentation, not a credential. Check it with verifyPresentation.',
    );
  }

  /** The view of a credential that has not been verified. */
  async decode(input: unknown): Promise<Credential> {
    const { format, encoded, opened } = await this.readCredential(input);
    return toCredential(format, encoded, opened.content);
  }

  #unsupported(reason: string): TrustWeaveError {
    return new TrustWeaveError('UNSUPPORTED_FORMAT', `${reason}. Known: ${[...this.#engines.keys()].join(', ')}.`);
  }
}
