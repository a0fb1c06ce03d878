import { sign } from 'node:crypto';
import { json } from 'node:stream/consumers';
import { keyPair } from '@trustweave/real-components';
import { createHandler } from '@trustweave/server';
import { TrustWeave } from 'trustweave';
import { open } from '../fixtures/instance.js';
import { listen, postOf, readAnswer } from '../fixtures/site.js';
import { type Call, KiB, type Limit, listOf, MiB, membersOf, most } from '../limit.js';

/** Sends the frame of a JPEG, which is all that the server reads. */
async function sendingPhoto(bytes: number, side: number): Promise<Call> {
  const { createPhotoCapture, photoCaptureRoutes } = await import('@trustweave/photo-capture');
  const { tw, did: issuer } = await open((b) => b.openid4vc({ baseUrl: 'https://issuer.example/openid4vc' }));
  await tw.openid4vc.issuer.saveTemplate({ id: 'pass', issuer, type: 'Pass' }).getOrThrow();
  const photos = createPhotoCapture(tw, { baseUrl: 'https://issuer.example/photo' });
  const identity = { issuer: 'staff', identifier: '7' };
  const { url } = await photos.createRequest({ template: 'pass', identity }).getOrThrow();
  const jpeg = Buffer.alloc(bytes);
  jpeg.write(`ffd8ffc0000b08${side.toString(16).padStart(4, '0').repeat(2)}01011100ffda`, 'hex');
  jpeg.write('ffd9', bytes - 2, 'hex');
  const handler = createHandler({ tw, routes: [photoCaptureRoutes()] });
  return async () => {
    const pending = handler.fetch(postOf(url, JSON.stringify({ photo: jpeg.toString('base64') })));
    if (!(await pending).ok) await readAnswer(pending);
  };
}

async function openAnonCreds() {
  const { anonCreds, proofAnonCreds } = await import('@trustweave/proof-anoncreds');
  const { tw, did } = await open((b) => b.use(proofAnonCreds).proof('anoncreds'));
  return { api: anonCreds(tw), did };
}

/** Signs with the one Ed25519 key of a stand-in for KMS, which has no limit of its own. */
async function signingAtAws(size: number): Promise<Call> {
  const { publicKey, privateKey } = keyPair('ed25519');
  const KeyId = 'arn:aws:kms:eu-west-1:111122223333:key/1';
  const PublicKey = publicKey.export({ format: 'der', type: 'spki' }).toString('base64');
  const endpoint = await listen(async (request, response) => {
    const { Message = '' } = (await json(request)) as { Message?: string };
    const Signature = sign(null, Buffer.from(Message, 'base64'), privateKey).toString('base64');
    response.end(JSON.stringify({ KeyMetadata: { Arn: KeyId }, KeyId, PublicKey, Signature }));
  });
  const { awsKeys } = await import('@trustweave/kms-aws');
  const credentials = { accessKeyId: 'DUMMY', secretAccessKey: 'dummy' };
  const tw = await TrustWeave.build((b) =>
    b
      .use(awsKeys)
      .http({ allowHosts: ['127.0.0.1'] })
      .keys({ provider: 'aws', region: 'eu-west-1', endpoint, credentials }),
  );
  const { id } = await tw.keys.generate('Ed25519');
  return () => tw.keys.sign(id, Buffer.alloc(size));
}

export const OTHER_PLUGINS: readonly Limit[] = [
  { name: 'photos: bytes', code: 'LIMIT_EXCEEDED', ...most(256 * KiB), prepare: (size) => sendingPhoto(size, 100) },
  {
    name: 'photos: pixels a side',
    code: 'INVALID_INPUT',
    ...most(4096, 63),
    prepare: (size) => sendingPhoto(KiB, size),
  },
  {
    name: 'AnonCreds: attributes of a schema',
    code: 'INVALID_INPUT',
    ...most(125, 100_000),
    async prepare(size) {
      const { api, did: issuer } = await openAnonCreds();
      return () => api.createSchema({ issuer, name: 'Test', version: '1.0', attributes: listOf(size, (n) => `a${n}`) });
    },
  },
  {
    name: 'maxItems: referents of an AnonCreds request',
    code: 'LIMIT_EXCEEDED',
    says: /maxItems/,
    past: [101, 20_000],
    async prepare(size) {
      const { api, did: holder } = await openAnonCreds();
      const request = {
        name: 'Test',
        version: '1.0',
        nonce: '1',
        requested_attributes: membersOf(size, { name: 'a' }),
      };
      return () => api.present({ holder, request });
    },
  },
  {
    name: 'AnonCreds: bits of a modulus',
    code: 'INVALID_INPUT',
    says: /2,?032 bits|3,?200 bits/,
    past: [2031, 3201, 1_000_000],
    async prepare(size) {
      const { api, did: issuerId } = await openAnonCreds();
      const n = `${2n ** BigInt(size) - 1n}`;
      const primary = { n, s: '2', z: '2', rctxt: '2', r: { master_secret: '2', a: '2' } };
      const definition = { issuerId, schemaId: `${issuerId}/schema`, type: 'CL', tag: 'test', value: { primary } };
      const keyCorrectnessProof = { c: '1', xz_cap: '1', xr_cap: [] };
      return () => api.importDefinition({ definition, privateKey: { p: '3', q: '5' }, keyCorrectnessProof });
    },
  },
  {
    name: 'AWS KMS: bytes to sign with Ed25519',
    code: 'LIMIT_EXCEEDED',
    ...most(4096, 5 * MiB),
    prepare: signingAtAws,
  },
];
