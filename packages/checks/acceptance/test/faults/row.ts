import { CLAIMS } from './formats.js';

export const valid = (subject = CLAIMS) => ({ outcome: 'valid', codes: [], subject });
export const invalid = (...codes) => ({ outcome: 'invalid', codes });
export const indeterminate = (...codes) => ({ outcome: 'indeterminate', codes });

/**
 * A row of the table is a list of cases, here one for each format. `make(format, audience)` gives the input, or is
 * the order that the format signs. In `more`, `edit` changes the JSON text as it is sent, `trusted` replaces the issuer
 * whom the verifier trusts, and `except` has what is expected at an entry point that differs.
 */
export function row(name, formats, expected, make = {}, more = {}) {
  const input = typeof make === 'function' ? make : (format) => format.sign(make);
  return formats.map((format) => ({ name, format, expected, ...more, make: (audience) => input(format, audience) }));
}

/** Joins forms of one fault into one row. */
export const variants = (...rows) => rows.flat(Infinity);
