// `@auth0/mdl` sets the engine of pkijs when it loads, so it runs in a process of its own: JSON in, and JSON out.
import { DataItem, DeviceResponse, Document, MDoc, Verifier } from '@auth0/mdl';
import { cborEncode } from '@auth0/mdl/lib/cbor/index.js';

const { action, authority, transcript, readerKey, deviceKey, docType, namespace, ...given } = JSON.parse(
  process.argv[2],
);
const bytesOf = (text) => Buffer.from(text, 'base64url');
const tagged = cborEncode(new DataItem({ buffer: bytesOf(transcript) }));
const coordinates = [
  [-2, readerKey.x],
  [-3, readerKey.y],
  [-4, readerKey.d],
].filter(([, text]) => text);
const coseKey = cborEncode(new Map([[1, 2], [-1, 1], ...coordinates.map(([label, text]) => [label, bytesOf(text)])]));

if (action === 'verify') {
  const options = { encodedSessionTranscript: tagged, ephemeralReaderKey: coseKey };
  const { documents } = await new Verifier([authority.root]).verify(bytesOf(given.response), options);
  const [document] = documents;
  const hasMac = Boolean(document.deviceSigned.deviceAuth.deviceMac);
  console.log(JSON.stringify({ hasMac, elements: document.getIssuerNameSpace(namespace) }));
} else {
  const document = await new Document(docType)
    .addIssuerNameSpace(namespace, given.elements)
    .useDigestAlgorithm('SHA-256')
    .addValidityInfo({ signed: new Date() })
    .addDeviceKeyInfo({ deviceKey: deviceKey.publicKey })
    .sign({ issuerPrivateKey: authority.signerKey, issuerCertificate: authority.signer, alg: 'ES256' });
  const fields = given.names.map((name) => ({ path: [`$['${namespace}']['${name}']`], intent_to_retain: false }));
  const response = await DeviceResponse.from(new MDoc([document]).encode())
    .usingPresentationDefinition({ id: 'asked', input_descriptors: [{ id: docType, constraints: { fields } }] })
    .usingSessionTranscriptBytes(tagged)
    .authenticateWithMAC(deviceKey.privateKey, coseKey, 'HS256')
    .sign();
  console.log(JSON.stringify(response.encode().toString('base64url')));
}
