import { RE2JS } from 're2js';

/** The characters on which the two dialects disagree about `\s` and `.`. */
const AMBIGUOUS = /[^\S \t\n\f]/;
/** RE2 spells out each repeat, so seven characters can make a thousand instructions. */
const MAX_INSTRUCTIONS = 10_000;
const MAX_LINEAR_LENGTH = 300;

export interface Pattern {
  test(text: string): boolean;
  /** Ajv tells patterns apart by this. */
  toString(): string;
}

/** Matches in linear time where RE2 can. Lookarounds, back-references and large patterns are left to the budget. */
export function createPatternCompiler(): (source: string) => Pattern {
  const compiled = new Map<string, Pattern>();
  let room = MAX_INSTRUCTIONS;
  function compile(source: string): Pattern {
    const native = nativePattern(source);
    if (room < 0 || source.length > MAX_LINEAR_LENGTH) return native;
    try {
      const linear = RE2JS.compile(RE2JS.translateRegExp(source));
      room -= linear.programSize();
      if (room < 0) return native;
      return { test: (text) => (AMBIGUOUS.test(text) ? native : linear).test(text), toString: () => `/${source}/` };
    } catch {
      return native;
    }
  }
  return (source) => {
    if (!compiled.has(source)) compiled.set(source, compile(source));
    return compiled.get(source) as Pattern;
  };
}

function nativePattern(source: string): RegExp {
  try {
    return new RegExp(source, 'u');
  } catch {
    // Schemas in use escape characters, such as "\-", that the Unicode mode refuses to have escaped.
    return new RegExp(source);
  }
}
