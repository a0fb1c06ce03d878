import { createHash } from 'node:crypto';
import { fromBase64Url, parseInput, quote, toBase64Url } from '@trustweave/core';
import { type DidMethodProvider, relationshipsOf, withAgreementKey } from '@trustweave/did';
import { publicKeyFromBytes } from '@trustweave/kms';
import * as v from 'valibot';
import { parseControlKey } from './control-key.js';
import { refusal, resolveLongForm, warningOf } from './long-form.js';
import { readState, writeState } from './prism-state.js';

const ID = /^([0-9a-f]{64})(?::([\w-]+))?$/;
/** The point H of BIP 341. It is made from a hash, so nobody knows its private key. */
const NOBODY = '0250929b74c1a04954b78b4b6035e97a5e078a5a0f28ec96d547bfee9ace803ac0';

const createSchema = v.strictObject({ masterKey: v.optional(v.unknown()) });
const hashOf = (state: Uint8Array) => createHash('sha256').update(state).digest('hex');

export const didPrism: DidMethodProvider<'prism'> = {
  kind: 'did',
  name: 'prism',
  create: (_, { limits }) => ({
    immutable: true,
    warning: warningOf('prism'),

    async resolve({ did, id }) {
      const [, suffix, encoded = ''] = ID.exec(id) ?? [];
      if (!suffix) throw refusal(`${quote(did)} is not a did:prism.`);
      return resolveLongForm(did, `did:prism:${suffix}`, () => {
        const state = fromBase64Url(encoded, 'Its state');
        if (hashOf(state) !== suffix) throw refusal('Its suffix is not the hash of its state.');
        const { keys, services, contexts } = readState(state, limits);
        const shown = keys.flatMap(({ id, usage, publicKey }) =>
          usage === 'master' || usage === 'revocation' ? [] : { id: `${did}#${id}`, purposes: [usage], publicKey },
        );
        const document = {
          '@context': ['https://www.w3.org/ns/did/v1', 'https://w3id.org/security/suites/jws-2020/v1', ...contexts],
          id: did,
          verificationMethod: shown.map(({ id, publicKey }) => ({
            id,
            type: 'JsonWebKey2020',
            controller: did,
            publicKeyJwk: publicKey,
          })),
          ...relationshipsOf(shown),
          ...(services.length > 0 && { service: services.map((entry) => ({ ...entry, id: `${did}#${entry.id}` })) }),
        };
        return { document };
      });
    },

    async create({ key, options }) {
      const { masterKey } = parseInput(createSchema, options, 'The options of a did:prism');
      const master =
        masterKey === undefined
          ? publicKeyFromBytes('secp256k1', Buffer.from(NOBODY, 'hex'), 'The master key')
          : parseControlKey(masterKey, 'masterKey');
      // An entry has one usage, and each lengthens the DID, so the capability relationships are left out.
      const keys = (await withAgreementKey(key.publicKey)).flatMap(({ publicKey, purposes }) =>
        purposes
          .filter((use) => !use.startsWith('capability'))
          .map((usage) => ({ id: `${usage}-0`, usage, publicKey })),
      );
      const state = writeState([{ id: 'master-0', usage: 'master', publicKey: master }, ...keys]);
      return `did:prism:${hashOf(state)}:${toBase64Url(state)}`;
    },
  }),
};
