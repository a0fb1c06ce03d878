import type { ErrorCode } from '@trustweave/core';
import type { Credential } from '@trustweave/credentials';

/** One kind of fault, for all the rows that have it. */
export interface SheetFault {
  readonly code: ErrorCode;
  /** About the first of those rows. */
  readonly message: string;
  readonly count: number;
  /** The first ten. */
  readonly lines: readonly number[];
}

/** What `issueSheet` tells, in this order. */
export type SheetEvent =
  /** Something that was guessed or renamed, for a person to look at. */
  | { readonly event: 'note'; readonly message: string }
  | {
      readonly event: 'columns';
      /** `claim` is a dotted path, or `null` for a column that is left out. */
      readonly columns: readonly { readonly header: string; readonly claim: string | null }[];
      readonly rowCount: number;
      /** The label of these credentials in the register. */
      readonly batch: string;
    }
  | {
      readonly event: 'checked';
      readonly line: number;
      /** One for each of `columns`. */
      readonly cells: readonly string[];
      /** The claims of a good row. */
      readonly subject?: object;
      readonly error?: { readonly code: ErrorCode; readonly message: string };
    }
  | ({ readonly event: 'fault' } & SheetFault)
  | { readonly event: 'issued'; readonly line: number; readonly credential: Credential };
