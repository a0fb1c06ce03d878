import { fromUtf8, type Json, type JsonObject, type Limits, parseJson } from '@trustweave/core';
import { toBase58 } from '@trustweave/kms';
import type { Entry, State } from './state.js';

const CONTEXT = [
  'https://www.w3.org/ns/did/v1',
  'https://w3id.org/security/suites/secp256k1recovery-2020/v2',
  'https://w3id.org/security/v3-unstable',
];
const SECP256K1 = 'EcdsaSecp256k1VerificationKey2019';
const KEY_TYPES = new Map([
  ['Secp256k1/veriKey', SECP256K1],
  ['Secp256k1/sigAuth', SECP256K1],
  ['Ed25519/veriKey', 'Ed25519VerificationKey2018'],
  ['Ed25519/sigAuth', 'Ed25519VerificationKey2018'],
  ['RSA/veriKey', 'RSAVerificationKey2018'],
  ['X25519/enc', 'X25519KeyAgreementKey2019'],
]);
/** Keeps the quadratic base58 encoding short. */
const MAX_KEY_BYTES = 4096;

export function toDocument(state: State, chainId: number, limits: Limits): JsonObject {
  const { identity, owner, entries, pendingKeys } = state;
  const { did, publicKey } = identity;
  const account = (id: string, address: string) => ({
    id,
    type: 'EcdsaSecp256k1RecoveryMethod2020',
    controller: did,
    blockchainAccountId: `eip155:${chainId}:${address}`,
  });
  const keys = entries.filter(({ kind, value }) => kind !== 'svc' && value.length <= 2 + 2 * MAX_KEY_BYTES);
  const isIssuing = (value: string | undefined) =>
    keys.some((key) => key.value === value && key.use === 'veriKey' && key.type === 'Secp256k1');
  const ownsItself = publicKey !== undefined && owner === identity.address;
  // The first key keeps the id that its credentials name for as long as the registry lets it issue.
  const firstKey =
    publicKey && (ownsItself || isIssuing(publicKey))
      ? [{ id: `${did}#controllerKey`, type: SECP256K1, controller: did, publicKeyHex: publicKey.slice(2) }]
      : [];

  // The first key listed signs: the newest, under the id that outlasts a rotation, and not before its own has ended.
  const isLast = ({ value, use }: Entry) =>
    pendingKeys.includes(value) ||
    (use === 'sigAuth' && keys.some((key) => key.value === value && key.use === 'veriKey'));
  const listed = (entries: readonly Entry[], own: readonly { id: string }[], goesLast: (entry: Entry) => boolean) => {
    const newest = entries.toReversed();
    return [
      ...newest.filter((entry) => !goesLast(entry)),
      ...own,
      { id: `${did}#controller` },
      ...newest.filter(goesLast),
    ].map(({ id }) => id);
  };
  const keyAgreement = keys
    .filter(({ use }) => use === 'enc')
    .map(({ id }) => id)
    .reverse();
  const service = entries.filter(({ kind }) => kind === 'svc').flatMap((entry) => toService(entry, limits));
  return {
    '@context': CONTEXT,
    id: did,
    verificationMethod: [
      account(`${did}#controller`, owner),
      ...firstKey,
      ...keys.map((key) => (key.kind === 'delegate' ? account(key.id, key.value) : toMethod(key, did))),
    ],
    authentication: listed(
      keys.filter(({ use }) => use === 'sigAuth'),
      ownsItself ? firstKey : [],
      ({ value }) => pendingKeys.includes(value),
    ),
    assertionMethod: listed(
      keys.filter(({ use }) => use === 'veriKey' || use === 'sigAuth'),
      firstKey,
      isLast,
    ),
    ...(keyAgreement.length > 0 && { keyAgreement }),
    ...(service.length > 0 && { service }),
  };
}

function toMethod({ id, type, use, encoding = 'hex', value }: Entry, controller: string): JsonObject {
  const method = { id, type: KEY_TYPES.get(`${type}/${use}`) ?? type, controller };
  const bytes = Buffer.from(value.slice(2), 'hex');
  if (type === 'Multikey') return { ...method, publicKeyMultibase: `z${toBase58(bytes)}` };
  if (encoding === 'hex') return { ...method, publicKeyHex: value.slice(2) };
  if (encoding === 'base58') return { ...method, publicKeyBase58: toBase58(bytes) };
  if (encoding === 'base64') return { ...method, publicKeyBase64: bytes.toString('base64') };
  if (encoding === 'pem') return { ...method, publicKeyPem: bytes.toString() };
  return { ...method, value: value.slice(2) };
}

/** An endpoint is JSON or else plain text. Bytes that are neither are no service. */
function toService({ id, type, value }: Entry, limits: Limits): JsonObject[] {
  let serviceEndpoint: Json | undefined;
  try {
    serviceEndpoint = fromUtf8(Buffer.from(value.slice(2), 'hex'), 'The endpoint');
    serviceEndpoint = parseJson(serviceEndpoint, 'The endpoint', limits) ?? serviceEndpoint;
  } catch {
    if (serviceEndpoint === undefined) return [];
  }
  return [{ id, type, serviceEndpoint }];
}
