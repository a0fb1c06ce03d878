import type { Contract } from 'trustweave';

/** All that has fallen due from one party in one currency. */
export interface Total {
  readonly partyDid: string;
  readonly value: string;
  readonly currency: string;
}

export function totalsOf({ history }: Contract): Total[] {
  const totals = new Map<string, Total>();
  for (const { partyDid, amount } of history.flatMap(({ outcomes = [] }) => outcomes)) {
    if (!amount) continue;
    const key = JSON.stringify([partyDid, amount.currency]);
    totals.set(key, { partyDid, value: add(totals.get(key)?.value ?? '0', amount.value), currency: amount.currency });
  }
  return [...totals.values()];
}

/** Exact, for decimal text with no sign. */
function add(...values: [string, string]): string {
  const parts = values.map((value) => value.split('.'));
  const places = Math.max(...parts.map(([, fraction = '']) => fraction.length));
  const sum = parts.reduce(
    (all, [whole, fraction = '']) => all + BigInt(`${whole}${fraction.padEnd(places, '0')}`),
    0n,
  );
  const digits = String(sum).padStart(places + 1, '0');
  return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}
