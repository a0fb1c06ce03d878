// What a holder signs besides the nonce: OpenID4VP 1.0, sections 8.4, B.2.1 and B.3.3.
import {
  isJsonArray,
  isJsonObject,
  type Json,
  type JsonObject,
  type Limits,
  limitExceeded,
  nonEmptyText,
  parseInput,
  quote,
  sha256Base64Url,
  TrustWeaveError,
} from '@trustweave/core';
import type { Credential } from '@trustweave/credentials';
import type { HolderStatement } from '@trustweave/credentials/internal';
import { decodeSegment, parseJwt } from '@trustweave/kms';
import * as v from 'valibot';
import { isDistinct } from '../schemas.js';
import type { PresentationQuery } from './query.js';

/** One thing to authorise, in the specification's own spelling. Its type says what other members it has. */
export interface TransactionData {
  readonly type: string;
  /** Ids of the query. The holder of one of these credentials must sign. */
  readonly credential_ids: readonly string[];
  readonly [member: string]: unknown;
}

export interface Transaction {
  readonly data: TransactionData & JsonObject;
  /** Of the text in the request, in base64url. */
  readonly hash: string;
}

const HASH = 'sha-256';
/** In an mdoc, under the type as its namespace. The specification leaves the place to each type; this one is usual. */
const ELEMENT = 'transaction_data_hash';

const schema = v.object({
  type: nonEmptyText,
  credential_ids: v.pipe(v.array(v.string()), v.nonEmpty('must not be empty')),
  transaction_data_hashes_alg: v.optional(v.pipe(v.array(v.string()), v.includes(HASH, `must include ${HASH}`))),
});

export function readTransactions(encoded: readonly string[], query: PresentationQuery, limits: Limits): Transaction[] {
  if (encoded.length > limits.maxItems) throw limitExceeded('The number of transactions', 'maxItems', limits);
  const inMdocs: string[][] = [];
  const transactions = encoded.map((text) => {
    const data = decodeSegment(text, 'The transaction data', limits);
    const { type, credential_ids } = parseInput(schema, data, 'The transaction data');
    for (const id of credential_ids) {
      const { format, require_cryptographic_holder_binding } = query.credentials.find((one) => one.id === id) ?? {};
      if ((format !== 'dc+sd-jwt' && format !== 'mso_mdoc') || require_cryptographic_holder_binding === false)
        throw refuse(`names ${quote(id)}, which is no key-bound dc+sd-jwt or mso_mdoc of the query`);
      if (format === 'mso_mdoc') inMdocs.push([id, type]);
    }
    return { data: data as Transaction['data'], hash: sha256Base64Url(text) };
  });
  if (!isDistinct(encoded)) throw refuse('has an entry twice');
  if (!isDistinct(inMdocs)) throw refuse('has two entries of one type for an mdoc, which can sign only one');
  return transactions;
}

const refuse = (reason: string) => new TrustWeaveError('INVALID_INPUT', `The transaction data ${reason}.`);

const memberAt = (value: Json | undefined, ...path: string[]) =>
  path.reduce(
    (parent, name) => (isJsonObject(parent) && Object.hasOwn(parent, name) ? parent[name] : undefined),
    value,
  );

/** An mdoc's key may sign only the elements that its issuer authorised. */
export function maySign({ format, document }: Credential, { data: { type } }: Transaction): boolean {
  if (format !== 'mdoc') return true;
  const lists = (name: string, ...path: string[]) => {
    const list = memberAt(document, 'deviceKeyInfo', 'keyAuthorizations', ...path);
    return isJsonArray(list) && list.includes(name);
  };
  return lists(type, 'nameSpaces') || lists(ELEMENT, 'dataElements', type);
}

export function statementOf(transactions: readonly Transaction[]): HolderStatement {
  if (transactions.length === 0) return {};
  const elements = transactions.map(({ data, hash }) => [data.type, { [ELEMENT]: Buffer.from(hash, 'base64url') }]);
  return {
    claims: { transaction_data_hashes: transactions.map(({ hash }) => hash), transaction_data_hashes_alg: HASH },
    elements: Object.fromEntries(elements),
  };
}

/** `credential` must come from verifying `presentation`, which proved the holder's signature over all that is read here. */
export function hasSigned(
  presentation: unknown,
  credential: Credential,
  transaction: Transaction,
  limits: Limits,
): boolean {
  const { format, document, encoded } = credential;
  const { data, hash } = transaction;
  if (format === 'mdoc')
    return maySign(credential, transaction) && memberAt(document, 'deviceSigned', data.type, ELEMENT) === hash;
  // Inside an envelope, the key-binding JWT need not be what answered the request.
  if (typeof encoded !== 'string' || presentation !== encoded) return false;
  const { payload } = parseJwt(encoded.slice(encoded.lastIndexOf('~') + 1), 'The key-binding JWT', limits);
  const { transaction_data_hashes: hashes, transaction_data_hashes_alg: algorithm = HASH } = payload;
  return algorithm === HASH && isJsonArray(hashes) && hashes.includes(hash);
}
