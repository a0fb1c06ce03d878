// Ajv keeps every fault that it finds, and a small schema can find them without end, faster than a timer stops it.
import { _, type Ajv, type ErrorObject, type KeywordCxt, Name } from 'ajv';
import { unusable } from './budget.js';

const MAX_STEPS = 5_000_000;
/** For each keyword, subschema and possible fault. */
const STEPS_TO_COMPILE = 300;
const STEPS_PER_FAULT = 50;
const STEPS_PER_PATH_CHARACTER = 2;
/** Each reference that fails copies the faults found so far. */
const COPIES_PER_STEP = 256;
const FAULTS = new Name('vErrors');

/** Counts the work and memory of compiling a validator, or of one run of it. */
export class Meter {
  #steps = 0;
  #counted = new WeakSet<object>();

  reset(): void {
    this.#steps = 0;
    this.#counted = new WeakSet();
  }

  /** Ajv's `code.process` would be simpler, but with it a schema's `$id` is written into a comment, and can end it. */
  attach(ajv: Ajv): void {
    const count = (faults: Partial<ErrorObject>[] | null) => this.#count(faults ?? []);
    for (const rule of Object.values(ajv.RULES.all)) {
      if (typeof rule !== 'object' || !('code' in rule.definition)) continue;
      const { code } = rule.definition;
      rule.definition.code = (context, type) => {
        const tick = () => {
          this.#spend(STEPS_TO_COMPILE);
          context.gen.code(_`${context.gen.scopeValue('func', { ref: count })}(${FAULTS})`);
        };
        tickAfter(context, 'error', tick);
        tickAfter(context, 'subschema', tick);
        tick();
        code(context, type);
      };
    }
  }

  #count(faults: readonly Partial<ErrorObject>[]): void {
    this.#spend(1 + faults.length / COPIES_PER_STEP);
    for (let at = faults.length - 1; at >= 0; at--) {
      const fault = faults[at] as Partial<ErrorObject>;
      if (this.#counted.has(fault)) break;
      this.#counted.add(fault);
      this.#spend(STEPS_PER_FAULT + STEPS_PER_PATH_CHARACTER * (fault.instancePath?.length ?? 0));
    }
  }

  #spend(steps: number): void {
    this.#steps += steps;
    if (this.#steps > MAX_STEPS) throw unusable('It is too large, takes too many steps or finds too many faults.');
  }
}

function tickAfter(context: KeywordCxt, method: 'error' | 'subschema', tick: () => void): void {
  const original = context[method].bind(context) as (...parameters: unknown[]) => unknown;
  Object.assign(context, {
    [method](...parameters: unknown[]) {
      const result = original(...parameters);
      tick();
      return result;
    },
  });
}
