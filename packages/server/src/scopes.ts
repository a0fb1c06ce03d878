// Tells a mistyped scope from one that a route asks for.
import { quote, TrustWeaveError } from '@trustweave/core';
import { defaultRoutes } from './default-routes.js';
import { declaredScopes } from './route.js';
import { backupRoutes } from './routes/backup.js';
import { contractRoutes } from './routes/contracts.js';
import { inboxRoutes } from './routes/inbox.js';
import { metricsRoutes } from './routes/metrics.js';

let builtIn: readonly string[] | undefined;

/** Every group of this package belongs here. */
function builtInScopes(): readonly string[] {
  builtIn ??= [
    ...defaultRoutes(),
    contractRoutes(),
    inboxRoutes(),
    metricsRoutes(),
    backupRoutes({ passphrase: 'unused' }),
  ]
    .flat()
    .flatMap(({ scope }) => (scope === 'public' ? [] : [scope]));
  return builtIn;
}

const grantsOf = (scopes: Iterable<string>) =>
  new Set(['*', ...[...scopes].flatMap((scope) => [scope, scope.replace(/:.*/, ':*')])]);

/** Those that no route of this package, and none of `own`, asks for. */
export function unknownScopes(scopes: readonly string[], own: Iterable<string>): string[] {
  const known = grantsOf([...builtInScopes(), ...own]);
  return scopes.filter((scope) => !known.has(scope));
}

/** Without `own`, an unknown scope may be for routes that another program declares, so only a near miss is refused. */
export function checkScopes(scopes: readonly string[], own: readonly string[] | undefined): void {
  const known = [...grantsOf(builtInScopes())];
  for (const scope of unknownScopes(scopes, own ?? declaredScopes)) {
    const meant = known.find((name) => isOneSlipApart(scope.toLowerCase(), name));
    if (!meant && !own) continue;
    const related = known.filter((name) => name.split(':')[0] === scope.split(':')[0]);
    const choice = related.length > 0 ? related : known.filter((name) => name.endsWith('*'));
    const advice = meant ? `Did you mean ${meant}?` : `There are ${choice.sort().join(', ')}.`;
    throw new TrustWeaveError(
      'INVALID_INPUT',
      `No route has the scope ${quote(scope)}. ${advice} If a route of your own has it, name it in "ownScopes".`,
    );
  }
}

/** A letter is missing, added or wrong, or two have changed places. */
function isOneSlipApart(typed: string, name: string): boolean {
  let same = 0;
  while (same < typed.length && typed[same] === name[same]) same++;
  const [a, b] = [typed.slice(same), name.slice(same)];
  const swapped = a.charAt(1) + a.charAt(0) + a.slice(2);
  return a === b.slice(1) || a.slice(1) === b || a.slice(1) === b.slice(1) || swapped === b;
}
