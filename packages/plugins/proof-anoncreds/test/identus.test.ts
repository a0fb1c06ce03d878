// The WebAssembly build of anoncreds-rs inside @hyperledger/identus-sdk, whose public API has no issuer.
import { createRequire } from 'node:module';
import { expect, it } from 'vitest';
import { ADULT, createAgent, createIssuer, registryOf, testKey, VALUES, verify } from './parties.js';

const inSdk = createRequire(createRequire(import.meta.url).resolve('@hyperledger/identus-sdk'));
const peer = inSdk('./anoncreds_wasm-QQEKKZ4I.js');
peer.initSync({ module: inSdk('./chunk-55WTQX7X.js').f });

const issuer = await createIssuer();
const agent = await createAgent({ registry: registryOf(issuer) });
const definition = () => peer.CredentialDefinition.from(issuer.definition.object);
const published = () => [
  { [issuer.schema.id]: peer.CredentialSchema.from(issuer.schema.object) },
  { [issuer.definition.id]: definition() },
];
/** It gives maps for some objects. */
const plain = (object) =>
  JSON.parse(JSON.stringify(object, (_, value) => (value instanceof Map ? Object.fromEntries(value) : value)));
const request = {
  ...ADULT,
  requested_predicates: { ...ADULT.requested_predicates, young: { name: 'age', p_type: '<', p_value: 65 } },
};

it('holds what the peer issues, and the peer verifies its proof', { timeout: 120_000 }, async () => {
  const keyProof = peer.CredentialKeyCorrectnessProof.from(testKey.keyCorrectnessProof);
  const offer = peer.Issuer.createCredentialOffer(issuer.schema.id, issuer.definition.id, keyProof);
  const pending = await agent.api.createRequest({ holder: agent.did, offer: plain(offer) }).getOrThrow();
  const issued = peer.Issuer.createCredential(
    definition(),
    peer.CredentialDefinitionPrivate.from({ value: { p_key: testKey.privateKey } }),
    offer,
    peer.CredentialRequest.from(pending.request),
    Object.fromEntries(Object.entries(VALUES).map(([name, value]) => [name, String(value)])),
  );
  const held = await agent.api
    .process({ holder: agent.did, credential: plain(issued), metadata: pending.metadata })
    .getOrThrow();
  // The group reveals the age, so the predicates take a second proof under the same link secret.
  const requested_attributes = {
    ...request.requested_attributes,
    group: { names: ['age', 'balance'] },
    has: { name: 'balance', may_hide: true },
  };
  const wider = { ...request, requested_attributes };
  const { encoded } = await agent.api
    .present({ holder: agent.did, request: wider, credentials: [held], hide: ['has'] })
    .getOrThrow();
  expect(encoded.identifiers).toHaveLength(2);
  const verdict = (asked) =>
    peer.Verifier.verifyPresentation(
      peer.Presentation.from(encoded),
      peer.PresentationRequest.from(asked),
      ...published(),
    );
  expect(verdict(wider)).toBe(true);
  expect(verdict({ ...wider, nonce: '1' })).toBe(false);
});

it('issues what the peer holds, and verifies its proof', { timeout: 120_000 }, async () => {
  const offer = await issuer.api.createOffer({ definitionId: issuer.definition.id }).getOrThrow();
  const secret = peer.Prover.createLinkSecret();
  const pending = peer.Prover.createCredentialRequest(
    definition(),
    secret,
    'default',
    peer.CredentialOffer.from(offer),
  );
  const issued = await issuer.api.issue({ offer, request: plain(pending.request), values: VALUES }).getOrThrow();
  const held = peer.Prover.processCredential(peer.Credential.from(issued), pending.metadata, secret, definition());
  const shown = plain(
    peer.Prover.createPresentation(peer.PresentationRequest.from(request), held, secret, ...published()),
  );
  const result = await verify(agent, shown, request, { trustedIssuers: [issuer.did] });
  expect(result).toMatchObject({ errors: [], credentials: [{ subject: { 'Full Name': 'Test Holder' } }] });
  expect((await verify(agent, shown, { ...request, nonce: '1' })).outcome).toBe('invalid');
});
