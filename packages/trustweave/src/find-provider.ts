import { quote, TrustWeaveError } from '@trustweave/core';
import type { AnyProvider } from '@trustweave/core/internal';
import { BUILT_INS } from './built-ins.js';
import type { Configuration } from './configuration.js';

/** Looks at `.use(…)`, then the built-ins, then the application's direct dependencies. */
export async function findProvider(
  kind: string,
  name: string,
  { plugins, discoverFrom }: Configuration,
): Promise<AnyProvider> {
  const onHand = [...plugins, ...BUILT_INS].filter((provider) => provider.kind === kind);
  const known = onHand.find((provider) => provider.name === name);
  if (known) return known;

  const found =
    discoverFrom === false
      ? { declarations: [], faults: [] }
      : await (await import('./discovery.js')).discover(discoverFrom);
  const installed = found.declarations.filter((declaration) => declaration.kind === kind);
  const [match, rival] = installed.filter((declaration) => declaration.name === name);
  if (match && rival) {
    throw new TrustWeaveError(
      'INVALID_INPUT',
      `Both ${match.packageName} and ${rival.packageName} have the ${kind} provider ${quote(name)}. Choose one with .use(…).`,
    );
  }
  if (match) return match.load();

  const names = [...new Set([...onHand, ...installed].map((provider) => provider.name))].join(', ');
  throw new TrustWeaveError(
    'PROVIDER_NOT_FOUND',
    [
      `There is no ${kind} provider ${quote(name)}. On hand: ${names}.`,
      `Install the package that has it (ours are named like ${quote(`@trustweave/${kind}-${name}`)}), or pass it to .use(…).`,
      ...found.faults,
    ].join(' '),
  );
}
