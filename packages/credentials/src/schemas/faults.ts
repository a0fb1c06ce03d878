import { isJsonArray, type Json, quote } from '@trustweave/core';
import { printable } from '@trustweave/core/internal';
import type { OpenedCredential } from '../engine.js';
import type { Problem } from '../report.js';

const MAX_REPORTED = 20;
const MAX_ROUNDS = 16;

/** One way in which a value does not fit a schema. */
export interface Fault {
  readonly steps: readonly string[];
  readonly message: string;
  /** Set where the value is of the wrong type. */
  readonly wants?: 'list' | 'single' | undefined;
}

export function toProblems(faults: readonly Fault[], base: string, schema: string): Problem[] {
  return faults.slice(0, MAX_REPORTED).map(({ steps, message }) => {
    const path = base + steps.map((step) => `/${step.replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
    const what = path ? quote(path) : 'The credential';
    return {
      code: 'SCHEMA_VIOLATION',
      message: `${what} does not fit ${schema}: ${printable(message.slice(0, 200))}.`,
      path,
    };
  });
}

/** A token signs exact JSON. In JSON-LD a value and a list of that one value mean the same. */
export function isLinkedData({ mediaType }: OpenedCredential): boolean {
  return !mediaType.includes('jwt');
}

/** Spells values as lists of one, and the reverse, where the faults ask for it. Each place changes once. */
export class Respelling {
  readonly #changed = new Set<string>();
  readonly #root: { value: Json };
  #rounds = 0;

  constructor(value: Json) {
    this.#root = { value };
  }

  get value(): Json {
    return this.#root.value;
  }

  /** Tells whether anything changed, so that another check may end differently. */
  adapt(faults: readonly Fault[]): boolean {
    const wrongTypes = faults.filter(({ wants, steps }) => wants && steps.length > 0);
    if (wrongTypes.length === 0 || this.#rounds === MAX_ROUNDS) return false;
    if (this.#rounds++ === 0) this.#root.value = structuredClone(this.value);
    const before = this.#changed.size;
    // The deepest first, because a change moves all that lies below it.
    for (const { steps, wants } of wrongTypes.sort((a, b) => b.steps.length - a.steps.length)) {
      const [place, name] = [JSON.stringify(steps), steps.at(-1) as string];
      let parent = this.value as Record<string, Json> | undefined;
      for (const step of steps.slice(0, -1))
        parent = parent && Object.hasOwn(parent, step) ? (parent[step] as Record<string, Json>) : undefined;
      if (!parent || typeof parent !== 'object' || Array.isArray(parent) || !Object.hasOwn(parent, name)) continue;
      if (this.#changed.has(place)) continue;
      const value = parent[name] as Json;
      if (wants === 'list' && !isJsonArray(value)) parent[name] = [value];
      else if (wants === 'single' && isJsonArray(value) && value.length === 1) parent[name] = value[0] as Json;
      else continue;
      this.#changed.add(place);
    }
    return this.#changed.size > before;
  }
}
