// A credential's view is stored so that reading needs no engine and no context, but without what it repeats.
import { isDeepStrictEqual } from 'node:util';
import { type JsonObject, toList } from '@trustweave/core';
import type { Credential, Encoded } from '@trustweave/credentials';

type View = Pick<Credential, 'format' | 'id' | 'types' | 'issuer' | 'keyId'> &
  Partial<Pick<Credential, 'document' | 'subjects'>>;

export interface Packed {
  readonly encoded: Encoded;
  readonly view?: View;
}

/** Escaping can double the text on its way to MariaDB, which takes 16 MiB at a time. */
const MOST_WITH_VIEW = 6 * 2 ** 20;

const subjectsOf = (document: JsonObject) => toList(document.credentialSubject) as Credential['subjects'];

export function pack({ encoded, format, id, types, issuer, keyId, document, subjects }: Credential): Packed {
  const view = {
    format,
    id,
    types,
    issuer,
    keyId,
    ...(isDeepStrictEqual(document, encoded) ? {} : { document }),
    ...(isDeepStrictEqual(subjects, subjectsOf(document)) ? {} : { subjects }),
  };
  return Buffer.byteLength(JSON.stringify({ encoded, view })) <= MOST_WITH_VIEW ? { encoded, view } : { encoded };
}

export function unpack(encoded: Encoded, view: View): Omit<Credential, 'validFrom' | 'validUntil'> {
  const { document = encoded as JsonObject, subjects = subjectsOf(document) } = view;
  return { ...view, id: view.id, encoded, document, subjects, subject: subjects[0] ?? {} };
}
