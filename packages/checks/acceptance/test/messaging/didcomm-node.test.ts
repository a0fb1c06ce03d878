import { keyPair } from '@trustweave/real-components';
import { inMemoryDidMethod } from '@trustweave/testkit';
import { FromPrior, Message } from 'didcomm-node';
import { TrustWeave } from 'trustweave';
import { describe, expect, it, onTestFinished } from 'vitest';

const [ours, theirs, earlier] = ['did:example:ours', 'did:example:theirs', 'did:example:earlier'];
const draft = { type: 'https://example.org/ping/1.0/ping', body: { text: 'héllo ✓' } };

function newKey(curve) {
  const pair = keyPair(curve.endsWith('25519') ? curve.toLowerCase() : 'ec', { namedCurve: curve });
  return { privateKey: pair.privateJwk, publicKey: pair.publicJwk };
}

async function setUp(signing, agreeing) {
  const method = inMemoryDidMethod('example');
  const tw = await TrustWeave.build((b) => b.use(method).did('example'));
  onTestFinished(() => tw.close());
  const secrets = new Map();
  for (const did of [ours, theirs, earlier]) {
    const verificationMethod = [];
    for (const [name, curve] of Object.entries({ sign: signing, b: agreeing, a: agreeing })) {
      const { publicKey, privateKey } = newKey(curve);
      const id = `${did}#${name}`;
      verificationMethod.push({ id, type: 'JsonWebKey2020', controller: did, publicKeyJwk: publicKey });
      if (did === ours) await tw.keys.import(privateKey);
      else secrets.set(id, { id, type: 'JsonWebKey2020', privateKeyJwk: privateKey });
    }
    const relationships = { authentication: [`${did}#sign`], keyAgreement: [`${did}#b`, `${did}#a`] };
    method.documents.set(did, { id: did, verificationMethod, ...relationships, service: [] });
  }
  const resolvers = [
    { resolve: async (did) => method.documents.get(did) ?? null },
    {
      get_secret: async (id) => secrets.get(id) ?? null,
      find_secrets: async (ids) => ids.filter((id) => secrets.has(id)),
    },
  ];
  const write = (headers) =>
    new Message({ id: '1', typ: 'application/didcomm-plain+json', from: theirs, to: [ours], ...draft, ...headers });
  return { tw, resolvers, write };
}

const modes = [
  [{ mode: 'anoncrypt', encryption: 'A256CBC-HS512' }, { enc_alg_anon: 'A256cbcHs512EcdhEsA256kw' }],
  [{ mode: 'anoncrypt', encryption: 'A256GCM' }, { enc_alg_anon: 'A256gcmEcdhEsA256kw' }],
  [{ mode: 'anoncrypt', encryption: 'XC20P' }, { enc_alg_anon: 'Xc20pEcdhEsA256kw' }],
  [{ mode: 'anoncrypt', sign: true }, {}],
  [{ mode: 'authcrypt' }, {}],
  [{ mode: 'authcrypt', sign: true }, {}],
  [{ mode: 'authcrypt', protectSender: true }, { protect_sender: true }],
  [{ mode: 'authcrypt', protectSender: true, sign: true, encryption: 'XC20P' }, { protect_sender: true }],
];

describe.each(['X25519', 'P-256'])('didcomm-node with %s', (curve) => {
  it.each(modes)('exchanges %j in both directions', async (options, theirOptions) => {
    const { tw, resolvers, write } = await setUp('Ed25519', curve);
    const [isAuthcrypt, signed] = [options.mode === 'authcrypt', options.sign === true];
    const authenticated = isAuthcrypt || signed;

    const sent = await tw.messaging.encrypt({ ...draft, from: ours, to: theirs }, options).getOrThrow();
    const [read, metadata] = await Message.unpack(sent.encoded, ...resolvers, { expect_decrypt_by_all_keys: true });
    expect(read.as_value()).toMatchObject({ ...draft, id: sent.id });
    expect(metadata).toMatchObject({
      encrypted: true,
      authenticated,
      non_repudiation: signed,
      encrypted_from_kid: isAuthcrypt && !(signed && options.protectSender) ? `${ours}#b` : null,
      ...(theirOptions.enc_alg_anon && theirOptions),
    });

    const parties = [ours, isAuthcrypt ? theirs : null, signed ? theirs : null];
    const [packed] = await write().pack_encrypted(...parties, ...resolvers, { forward: false, ...theirOptions });
    const opened = await tw.messaging.decrypt(packed, { recipient: ours }).getOrThrow();
    expect(opened).toMatchObject({ authenticated, signed, message: draft });
    expect(opened.sender).toBe(authenticated ? theirs : undefined);
  });
});

it.each(['Ed25519', 'P-256', 'secp256k1'])('exchanges messages signed with %s with didcomm-node', async (curve) => {
  const { tw, resolvers, write } = await setUp(curve, 'X25519');
  const sent = await tw.messaging.sign({ ...draft, from: ours }).getOrThrow();
  expect((await Message.unpack(sent.encoded, ...resolvers, {}))[1].sign_from).toBe(`${ours}#sign`);
  const [packed] = await write().pack_signed(theirs, ...resolvers);
  expect(await tw.messaging.verify(packed).getOrThrow()).toMatchObject({ sender: theirs, message: draft });
});

it('checks the hand-over from an earlier DID', async () => {
  const { tw, resolvers, write } = await setUp('Ed25519', 'X25519');
  const [handOver] = await new FromPrior({ iss: earlier, sub: theirs }).pack(null, ...resolvers);
  const [packed] = await write({ from_prior: handOver }).pack_signed(theirs, ...resolvers);
  expect((await tw.messaging.verify(packed).getOrThrow()).priorSender).toBe(earlier);

  const stolen = await tw.messaging.sign({ ...draft, from: ours, from_prior: handOver }).getOrThrow();
  expect((await tw.messaging.verify(stolen.encoded)).error.code).toBe('SENDER_MISMATCH');
  const [header, , signature] = handOver.split('.');
  const claims = Buffer.from(JSON.stringify({ iss: earlier, sub: ours })).toString('base64url');
  const forged = await tw.messaging
    .sign({ ...draft, from: ours, from_prior: `${header}.${claims}.${signature}` })
    .getOrThrow();
  expect((await tw.messaging.verify(forged.encoded)).error.code).toBe('INVALID_PROOF');
});
