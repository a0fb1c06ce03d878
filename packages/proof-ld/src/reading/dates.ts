// Data model 2.0 does not define the dates of 1.1, so a credential signs them under the IRI of some other context.
// They must count whatever name that IRI is read by.
import type { JsonObject } from '@trustweave/core';
import type { Statements } from '../graph.js';
import { isChecked, OLDER_DATES } from '../vocabulary.js';
import type { Scope } from './naming.js';
import { asNamed } from './terms.js';

/** Each date of the credential that its IRI, or any trusted context, calls by a name of data model 1.1. */
export async function olderDates(statements: Statements, trusted: () => Promise<Scope>): Promise<JsonObject[]> {
  const dates: JsonObject[] = [];
  for (const [iri, terms] of statements) {
    const times = isChecked(iri) ? [] : terms.filter(({ value }) => /^\d+-\d\d-\d\dT/.test(value));
    if (times.length === 0) continue;
    const { sources } = await trusted();
    for (const name of OLDER_DATES) {
      if (iri.endsWith(name) || sources.some(({ context }) => context.iris.has(asNamed(iri, name))))
        dates.push(...times.map(({ value }) => ({ [name]: value })));
    }
  }
  return dates;
}
