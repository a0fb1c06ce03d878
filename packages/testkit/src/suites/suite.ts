import { TrustWeaveError } from '@trustweave/core';
import type { AnyProvider } from '@trustweave/core/internal';
import { type Builder, TrustWeave } from 'trustweave';

/** One check of a suite. `run` rejects when the provider fails it. */
export interface SuiteCase {
  readonly name: string;
  run(): Promise<void>;
}

/** A builder, whatever it has chosen. Once a plugin adds its names, no `Builder<…>` stands for them all. */
export type AnyBuilder = Record<keyof Builder, unknown>;

export interface SuiteSetup {
  readonly provider: AnyProvider;
  /** The provider's options, as the builder takes them. */
  readonly options?: object;
  /** Whatever else an instance needs, such as `.http({ allowHosts })`. */
  configure?(builder: Builder): AnyBuilder;
}

export interface Trial<Product> {
  readonly product: Product;
  readonly tw: TrustWeave<string, string, string>;
}

/** The builder's types know providers by their names, which a suite cannot. */
type Choose = (builder: Builder, name: never, options: object) => Builder<unknown, string, string, string>;

export interface Bench<Product> {
  /** Runs `work` on a new instance with the provider, and closes it. */
  use<T>(work: (trial: Trial<Product>) => T | Promise<T>): Promise<T>;
  check(name: string, work: (trial: Trial<Product>) => Promise<void>): SuiteCase;
}

export function createBench<Product>(kind: string, setup: SuiteSetup, choose: Choose): Bench<Product> {
  const { provider, options = {} } = setup;
  if (provider?.kind !== kind) throw new TrustWeaveError('INVALID_INPUT', `This suite needs a ${kind} provider.`);

  async function use<T>(work: (trial: Trial<Product>) => T | Promise<T>): Promise<T> {
    let product: unknown;
    const watched: AnyProvider = {
      ...provider,
      async create(parsed, context) {
        product = await provider.create(parsed, context);
        return product;
      },
    };
    const tw = await TrustWeave.build<unknown, string, string, string>((builder) =>
      choose(
        ((setup.configure?.(builder) ?? builder) as Builder).use(watched) as Builder,
        provider.name as never,
        options,
      ),
    );
    try {
      return await work({ product: product as Product, tw });
    } finally {
      await tw.close();
    }
  }
  return { use, check: (name, work) => ({ name, run: () => use(work) }) };
}
