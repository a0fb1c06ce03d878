import { nonEmptyText, parseInput, TrustWeaveError } from '@trustweave/core';
import { toDate } from '@trustweave/core/internal';
import * as v from 'valibot';

export type LabelKind = 'type' | 'issuer' | 'subject' | 'format' | 'id' | 'tag' | 'collection';

export interface Label {
  readonly kind: LabelKind;
  readonly value: string;
}

/** What a query asks for. A credential must meet all of it. */
export interface QueryCriteria {
  readonly labels: readonly Label[];
  /** `at` is left out for the present time. */
  readonly periods: readonly { readonly state: 'valid' | 'expired'; readonly at: Date | undefined }[];
  readonly archived: 'exclude' | 'include' | 'only';
  /** Not for a provider to apply: the instance sifts the pages that it gives. */
  readonly notRevoked?: boolean;
  readonly limit: number;
  readonly after: string | undefined;
}

export const PAGE_BYTES: number = 16 * 2 ** 20;

const limitSchema = v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(1000));

/** An immutable query: each method gives a new one. */
export class WalletQuery {
  readonly criteria: QueryCriteria;

  constructor(
    criteria: QueryCriteria = { labels: [], periods: [], archived: 'exclude', limit: 100, after: undefined },
  ) {
    this.criteria = criteria;
  }

  byType(type: string): WalletQuery {
    return this.#withLabel('type', type);
  }
  byIssuer(issuer: string): WalletQuery {
    return this.#withLabel('issuer', issuer);
  }
  bySubject(subjectId: string): WalletQuery {
    return this.#withLabel('subject', subjectId);
  }
  byFormat(format: string): WalletQuery {
    return this.#withLabel('format', format);
  }
  /** By the id that the issuer gave. Several credentials may claim one id. */
  byCredentialId(id: string): WalletQuery {
    return this.#withLabel('id', id);
  }
  byTag(tag: string): WalletQuery {
    return this.#withLabel('tag', tag);
  }
  byCollection(collectionId: string): WalletQuery {
    return this.#withLabel('collection', collectionId);
  }
  /** Within its dates. It may still be revoked: see `notRevoked`. */
  valid(at?: Date | string): WalletQuery {
    return this.#withPeriod('valid', at);
  }
  expired(at?: Date | string): WalletQuery {
    return this.#withPeriod('expired', at);
  }
  /** Known to be neither revoked nor suspended. This checks each match's proof, and may fetch its status lists. */
  notRevoked(): WalletQuery {
    return this.#with({ notRevoked: true });
  }
  /** Archived credentials alone. */
  archived(): WalletQuery {
    return this.#with({ archived: 'only' });
  }
  includeArchived(): WalletQuery {
    return this.#with({ archived: 'include' });
  }
  /** The size of the page, from 1 to 1,000. */
  limit(count: number): WalletQuery {
    return this.#with({ limit: parseInput(limitSchema, count, 'The limit of a query') });
  }
  /** Goes on from the `next` of an earlier page. */
  after(cursor: string | undefined): WalletQuery {
    return this.#with({ after: parseInput(v.optional(nonEmptyText), cursor, 'The cursor of a query') });
  }

  #withLabel(kind: LabelKind, value: string): WalletQuery {
    return this.#with({
      labels: [...this.criteria.labels, { kind, value: parseInput(nonEmptyText, value, `The ${kind} to find`) }],
    });
  }
  #withPeriod(state: 'valid' | 'expired', at: Date | string | undefined): WalletQuery {
    return this.#with({
      periods: [
        ...this.criteria.periods,
        { state, at: at === undefined ? undefined : toDate(at, 'The time of a query') },
      ],
    });
  }
  #with(changes: Partial<QueryCriteria>): WalletQuery {
    return new WalletQuery({ ...this.criteria, ...changes });
  }
}

export function buildQuery(build: (query: WalletQuery) => WalletQuery = (query) => query): WalletQuery {
  const query = build(new WalletQuery());
  if (query instanceof WalletQuery) return query;
  throw new TrustWeaveError('INVALID_INPUT', 'The function must return the query: (q) => q.byType(…).');
}
