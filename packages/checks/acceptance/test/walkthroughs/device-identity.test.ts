// The IoT scenario of the Kotlin project. Each step builds on those before it.
import { type Credential, generateChallenge, sha256DigestMultibase } from 'trustweave';
import { expect, it } from 'vitest';
import { codes, createWorld, passed } from './world.js';

const chainId = 'eip155:1';
const schema = 'https://maker.example/schemas/attestation.json';
const world = createWorld(chainId, {
  [schema]: { type: 'object', properties: { credentialSubject: { required: ['device'] } } },
});
const maker = await world.party('maker.example');
const gateway = await world.party('gateway.example');
const sensor = await world.party('sensor.example');
const actuator = await world.party('actuator.example');

const issue = (issuer, type, subject, more = {}) =>
  issuer.tw
    .issue({
      issuer: issuer.did,
      type: [type, 'IoTCredential'],
      subject,
      proof: { suite: 'Ed25519Signature2020' },
      ...more,
    })
    .getOrThrow();
const attest = (issuer, { did }, serialNumber) =>
  issue(
    issuer,
    'DeviceAttestationCredential',
    { id: did, device: { model: 'Test Sensor', serialNumber, manufacturerDid: maker.did, firmwareVersion: '1.0.0' } },
    { schema: { id: schema, type: 'JsonSchemaValidator2018' }, revocable: true },
  );

/** The device proves to the verifier that it holds the key that the credentials name. */
async function admit(verifier, device, credentials, trustedIssuers = [maker.did]) {
  const audience = { challenge: generateChallenge(), domain: verifier.host };
  const { encoded } = await device.tw.present({ credentials, holder: device.did, ...audience }).getOrThrow();
  return verifier.tw.verifyPresentation(encoded, { ...audience, trustedIssuers });
}

let attestation: Credential;
let authorization: Credential;

it('the manufacturer attests a device, with no end', async () => {
  attestation = await attest(maker, sensor, 'S-1');
  expect([attestation.encoded.proof.type, attestation.validUntil]).toEqual(['Ed25519Signature2020', undefined]);
  const options = { checkStatus: true, checkExpiration: false, checkSchema: true, trustedIssuers: [maker.did] };
  const result = await gateway.tw.verify(attestation.encoded, options);
  expect(passed(result)).toEqual(['format', 'proof', 'issuer', 'validity', 'status', 'schema', 'trust']);
  expect(result.warnings).toEqual([]);
});

it('its capabilities come back as they were signed', async () => {
  const capabilities = {
    sensors: ['temperature', 'humidity', 'motion'],
    actuators: ['led'],
    processing: { cpu: 'Test CPU', ram: '64KB' },
  };
  const { encoded } = await issue(maker, 'DeviceCapabilityCredential', { id: sensor.did, capabilities });
  expect((await gateway.tw.verify(encoded)).credential.subject.capabilities).toEqual(capabilities);
  const boasting = structuredClone(encoded);
  boasting.credentialSubject.capabilities.sensors.push('camera');
  expect(codes((await gateway.tw.verify(boasting)).errors)).toEqual(['INVALID_PROOF']);
});

it('the gateway authorises it, and admits it on both credentials', async () => {
  const networkAuthorization = { networkId: 'home-1', timeRestrictions: { allowedHours: '06:00-22:00' } };
  const subject = { id: sensor.did, networkAuthorization };
  authorization = await issue(gateway, 'NetworkAuthorizationCredential', subject, { expiresIn: { days: 365 } });
  expect(await admit(gateway, sensor, [attestation, authorization], [maker.did, gateway.did])).toMatchObject({
    valid: true,
    holder: sensor.did,
    credentials: [{ issuer: maker.did }, { issuer: gateway.did, subject }],
  });
});

it('a copied or self-made attestation admits nobody', async () => {
  expect(codes((await admit(gateway, actuator, [attestation])).errors)).toEqual(['HOLDER_MISMATCH']);
  const counterfeit = await attest(actuator, actuator, 'S-1');
  expect(codes((await admit(gateway, actuator, [counterfeit])).errors)).toEqual(['UNTRUSTED_ISSUER']);
});

it('two devices verify each other, and then talk in private', async () => {
  expect((await admit(sensor, actuator, [await attest(maker, actuator, 'A-1')])).holder).toBe(actuator.did);
  expect((await admit(actuator, sensor, [attestation])).holder).toBe(sensor.did);
  const draft = { type: 'https://maker.example/reading', from: sensor.did, to: [actuator.did], body: { celsius: 21 } };
  const { encoded } = await sensor.tw.messaging.encrypt(draft).getOrThrow();
  expect(
    (await actuator.tw.messaging.decrypt(encoded, { recipient: actuator.did }).getOrThrow()).message,
  ).toMatchObject(draft);
  expect((await actuator.tw.messaging.decrypt(encoded)).error.message).toContain('"recipient" is required');
  expect((await gateway.tw.messaging.decrypt(encoded, { recipient: gateway.did })).ok).toBe(false);
});

it('its identity is anchored, on a chain that was configured', async () => {
  const record = (held) => ({
    deviceDid: sensor.did,
    serialNumber: 'S-1',
    attestationDigest: sha256DigestMultibase(held),
  });
  const data = record(attestation);
  await expect(maker.tw.blockchains.anchor({ data, chainId: 'eip155:137' })).rejects.toThrow(/eip155:137.*eip155:1\b/);
  const { ref } = await maker.tw.blockchains.anchor({ data, chainId });
  const received = JSON.parse(JSON.stringify(attestation.encoded));
  expect((await gateway.tw.blockchains.verify({ ref, data: record(received) })).valid).toBe(true);
  const another = await attest(maker, sensor, 'S-2');
  expect((await gateway.tw.blockchains.verify({ ref, data: record(another) })).outcome).toBe('invalid');
});

it.each([
  [
    'SecureBootCredential',
    { secureBoot: { bootMeasurement: sha256DigestMultibase('boot'), firmwareHash: 'sha256:00' } },
  ],
  ['DeviceLifecycleCredential', { lifecycle: { stage: 'deployed', previousStage: 'manufactured' } }],
  ['DeviceUpdateCredential', { update: { firmwareVersion: '1.1.0', signedBy: maker.did } }],
])('a %s that is written out is signed, stored and shown', async (type, claims) => {
  const document = {
    '@context': ['https://www.w3.org/2018/credentials/v1', 'https://www.w3.org/ns/credentials/undefined-terms/v2'],
    type: ['VerifiableCredential', type],
    issuer: maker.did,
    issuanceDate: world.now().toISOString(),
    credentialSubject: { id: sensor.did, ...claims },
  };
  await sensor.wallet.store(await maker.tw.sign(document, { proof: { suite: 'Ed25519Signature2020' } }).getOrThrow());
  const { credentials } = await admit(gateway, sensor, await sensor.wallet.query((q) => q.byType(type)));
  expect(credentials.map(({ subject }) => subject)).toEqual([document.credentialSubject]);
});

it('the authorisation runs out, and a recall ends the attestation', async () => {
  world.passDays(366);
  expect(codes((await admit(gateway, sensor, [authorization], [gateway.did])).errors)).toEqual(['EXPIRED']);
  expect((await admit(gateway, sensor, [attestation])).valid).toBe(true);
  await maker.tw.revoke(attestation);
  world.passDays(1);
  expect(codes((await admit(gateway, sensor, [attestation])).errors)).toEqual(['REVOKED']);
});
