import { type Environment, toTrustWeaveError } from '@trustweave/core';
import { instantiate } from '@trustweave/core/internal';
import type { Choice, Configuration } from './configuration.js';
import { findProvider } from './find-provider.js';

interface Workshop {
  create<Product>(kind: string, choice: Choice, context: object): Promise<Product>;
  /** One product for each provider that was chosen, and for each that every instance has. */
  createEach<Product>(
    kind: string,
    chosen: readonly Choice[],
    standing: readonly string[],
    context: object,
  ): Promise<Map<string, Product>>;
}

/** Makes the products of providers, and notes each in `opened`. */
export function createWorkshop(configuration: Configuration, environment: Environment, opened: unknown[]): Workshop {
  async function create<Product>(kind: string, { name, options }: Choice, context: object): Promise<Product> {
    const product = await instantiate(await findProvider(kind, name, configuration), options, {
      ...environment,
      ...context,
    });
    opened.push(product);
    return product as Product;
  }

  async function createEach<Product>(
    kind: string,
    chosen: readonly Choice[],
    standing: readonly string[],
    context: object,
  ): Promise<Map<string, Product>> {
    const choices = new Map(chosen.map((choice) => [choice.name, choice]));
    for (const name of standing) if (!choices.has(name)) choices.set(name, { name, options: {} });
    const products = new Map<string, Product>();
    for (const [name, choice] of choices) products.set(name, await create(kind, choice, context));
    return products;
  }

  return { create, createEach };
}

/** Closes each part even when an earlier one fails. */
export async function closeAll(parts: readonly unknown[]): Promise<void> {
  const failures: unknown[] = [];
  for (const part of parts as { close?(): unknown }[]) {
    try {
      await part.close?.();
    } catch (error) {
      failures.push(error);
    }
  }
  if (failures.length > 0) throw toTrustWeaveError(failures[0]);
}
