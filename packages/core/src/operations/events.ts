import { quote, TrustWeaveError } from '../errors.js';
import { harmlessly, type Logger } from './logger.js';

type Listener = (event: never) => unknown;

/** Tells listeners what has been done. A listener can neither fail a call nor change what the next one hears. */
export class Events<Payloads> {
  readonly #listeners: ReadonlyMap<keyof Payloads, Set<Listener>>;
  readonly #logger: Logger | undefined;

  constructor(names: readonly (keyof Payloads)[], logger: Logger | undefined) {
    this.#listeners = new Map(names.map((name) => [name, new Set()]));
    this.#logger = logger;
  }

  on<Name extends keyof Payloads>(name: Name, listener: (event: Payloads[Name]) => unknown): () => void {
    const listeners = this.#listeners.get(name);
    if (!listeners) {
      const known = [...this.#listeners.keys()].join(', ');
      throw new TrustWeaveError('INVALID_INPUT', `There is no event ${quote(name)}; these are: ${known}.`);
    }
    if (typeof listener !== 'function') throw new TrustWeaveError('INVALID_INPUT', 'A listener must be a function.');
    const subscription: typeof listener = (event) => listener(event);
    listeners.add(subscription);
    return () => void listeners.delete(subscription);
  }

  /** Announces the work once it has succeeded. With no listener, it gives the very same promise. */
  after<Name extends keyof Payloads, T>(
    name: Name,
    work: Promise<T>,
    describe: (value: T) => Payloads[Name],
  ): Promise<T> {
    if (!this.#listeners.get(name)?.size) return work;
    return work.then((value) => {
      this.announce(name, describe(value));
      return value;
    });
  }

  announce<Name extends keyof Payloads>(name: Name, payload: Payloads[Name]): void {
    const event = Object.freeze(payload);
    const warn = () => harmlessly(() => this.#logger?.warn({ event: name }, 'trustweave listener failed'));
    for (const listener of [...(this.#listeners.get(name) ?? [])]) harmlessly(() => listener(event as never), warn);
  }
}
