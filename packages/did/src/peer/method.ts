import {
  copyJson,
  isJsonArray,
  isJsonObject,
  type Json,
  type JsonObject,
  type Limits,
  parseInput,
  quote,
  TrustWeaveError,
  toList,
} from '@trustweave/core';
import { refusalOrThrow } from '@trustweave/core/internal';
import { toSignerKeyError } from '@trustweave/kms/internal';
import type { KeyChoice } from '../create-did.js';
import { documentOfKey } from '../did-key.js';
import { type DidDocument, PROOF_PURPOSES, parseDidDocument } from '../document.js';
import { withAgreementKey } from '../key-purposes.js';
import type { DidMethod, DidMethodContext } from '../method.js';
import { absoluteId, parseDid } from '../syntax.js';
import { allMethods } from '../verification-keys.js';
import { createLongForms } from './long-forms.js';
import { optionsSchema, type PeerOptions } from './options.js';
import { decodePeer2, encodePeer2, shortPeer2 } from './peer-2.js';
import { decodePeer4, encodePeer4, shortPeer4 } from './peer-4.js';

const SHORT_FORM = /^[34]zQm[1-9A-HJ-NP-Za-km-z]{44}$/;
const isPeer2 = (did: string) => did.startsWith('did:peer:2');
const shortFormOf = (long: string) => (isPeer2(long) ? shortPeer2(long) : shortPeer4(long));

export function createPeerMethod(defaults: PeerOptions & KeyChoice, { storage, limits }: DidMethodContext): DidMethod {
  const longForms = createLongForms(storage);
  return {
    immutable: true,
    choosesPurposes: true,
    algorithm: defaults.algorithm,

    async resolve({ did, id }) {
      if (SHORT_FORM.test(id)) {
        const long = await longForms.find(did);
        // Not DID_NOT_FOUND: it may well exist.
        if (!long)
          throw new TrustWeaveError('NOT_FOUND', `${quote(did)} is a short form. Resolve its long form first.`);
        return { document: documentOf(long, did, limits) };
      }
      if (id.startsWith('0'))
        return { document: await documentOfKey(did, id.slice(1), 'The key of a did:peer:0', limits) };
      if (id.startsWith('1'))
        throw new TrustWeaveError('METHOD_NOT_REGISTERED', 'did:peer:1 is not supported; 0, 2, 3 and 4 are.');
      const document = documentOf(did, did, limits);
      longForms.see(shortFormOf(did), did);
      return { document };
    },

    async create({ key, options, purposes }) {
      const what = 'The options of a did:peer';
      const { numalgo = defaults.numalgo, services = defaults.services ?? [] } = parseInput(
        optionsSchema,
        options,
        what,
      );
      const keys = await withAgreementKey(key.publicKey, purposes);
      let did: string;
      try {
        did = (numalgo === 4 ? encodePeer4 : encodePeer2)(keys, copyJson(services, what, limits) as JsonObject[]);
        documentOf(parseDid(did).did, did, limits);
      } catch (cause) {
        const reason = refusalOrThrow(cause).message;
        throw new TrustWeaveError('INVALID_INPUT', `These services do not fit in a did:peer. ${reason}`, { cause });
      }
      await longForms.keep(shortFormOf(did), did);
      return did;
    },
  };
}

/** The document under `id`, which is the long form or its short one. */
function documentOf(long: string, id: string, limits: Limits): DidDocument {
  try {
    const content = (isPeer2(long) ? decodePeer2 : decodePeer4)(long, limits);
    const controlled = (entry: Json) => (isJsonObject(entry) ? { controller: id, ...entry } : entry);
    const methods = ['verificationMethod', ...PROOF_PURPOSES].flatMap((name) => {
      const list = content[name];
      return isJsonArray(list) ? [[name, list.map(controlled)]] : [];
    });
    const alsoKnownAs = [...toList(content.alsoKnownAs), id === long ? shortFormOf(long) : long];
    const document = parseDidDocument({ ...content, ...Object.fromEntries(methods), id, alsoKnownAs }, id, limits);
    const ids = [...allMethods(document), ...(document.service ?? [])].map((entry) => absoluteId(entry.id, ''));
    if (new Set(ids).size < ids.length) throw new TrustWeaveError('INVALID_DID', 'Two keys or services have one id.');
    return document;
  } catch (cause) {
    const error = refusalOrThrow(cause);
    throw error.code === 'LIMIT_EXCEEDED' ? error : toSignerKeyError(cause, 'INVALID_DID');
  }
}
