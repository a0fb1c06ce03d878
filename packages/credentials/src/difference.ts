import type { Json, JsonObject } from '@trustweave/core';

/** The dotted path of the first place at which two JSON values differ. It is empty where they differ as a whole. */
export function firstDifference(one: Json | undefined, other: Json | undefined): string | undefined {
  if (one === other) return undefined;
  if (typeof one !== 'object' || typeof other !== 'object' || !one || !other) return '';
  if (Array.isArray(one) !== Array.isArray(other)) return '';
  const member = (owner: object, name: string) =>
    Object.hasOwn(owner, name) ? (owner as JsonObject)[name] : undefined;
  for (const name of Object.keys(one)) {
    const below = firstDifference(member(one, name), member(other, name));
    if (below !== undefined) return below ? `${name}.${below}` : name;
  }
  return Object.keys(other).find((name) => member(one, name) === undefined && member(other, name) !== undefined);
}
