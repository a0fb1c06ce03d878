import assert from 'node:assert/strict';
import { X509Certificate } from 'node:crypto';
import { DEFAULT_LIMITS } from '@trustweave/core/internal';
import { trustedListXml } from '@trustweave/trusted-list-xml';
import type { Case } from '../case.js';
import { type Reading, rootsAfter } from '../trust-list-roots.js';
import { readBytes, readText } from '../vectors.js';

const REGISTRARS = 'http://uri.etsi.org/19602/SvcType/RegistrarsAndRegistersListSolution';
const ETSI = 'http://uri.etsi.org/TrstSvc';

export function* cases(): Iterable<Case> {
  const sprind: Reading = {
    format: 'lote',
    list: readBytes('trusted-lists/sprind-registrars.jwt'),
    signers: [readText('trusted-lists/sprind-signer.pem')],
    at: '2026-03-03T00:00:00Z',
    services: {
      [`${REGISTRARS}/Issuance`]: { purposes: ['request'] },
      [`${REGISTRARS}/Revocation`]: { purposes: ['status'] },
    },
  };
  const swedishSigner = readText('trusted-lists/SE-signer.pem');
  const sweden: Reading = {
    format: trustedListXml,
    list: readBytes('trusted-lists/SE-TL.xml'),
    signers: [swedishSigner],
    at: '2025-05-01T00:00:00Z',
    services: {},
  };
  const refusal = (name: string, reading: Reading, code: string): Case => ({
    name,
    run: () => assert.rejects(rootsAfter(reading), { code }),
  });

  yield {
    name: 'sprind-registrars.jwt',
    async run() {
      const roots = await rootsAfter(sprind);
      assert.deepEqual(
        roots.map(({ purposes }) => purposes),
        [['request'], ['status']],
      );
    },
  };
  yield refusal('a registrar is no issuer by default', { ...sprind, services: undefined }, 'INVALID_INPUT');
  yield refusal('the LoTE when stale', { ...sprind, at: '2026-03-03T23:11:08Z' }, 'EXPIRED');
  yield refusal('the LoTE under another signer', { ...sprind, signers: sweden.signers }, 'UNTRUSTED_ISSUER');

  yield {
    name: 'SE-TL.xml',
    async run() {
      const sealed = await trustedListXml.open(sweden.list, DEFAULT_LIMITS);
      const entries = sealed.read(new X509Certificate(swedishSigner))?.entries ?? [];
      const withStatus = (name: string) =>
        entries.filter(({ status }) => status === `${ETSI}/TrustedList/Svcstatus/${name}`);
      assert.deepEqual([entries.length, withStatus('granted').length, withStatus('withdrawn').length], [12, 8, 4]);

      const criticalExtensions = entries.flatMap((entry) => entry.criticalExtensions ?? []);
      const services = Object.fromEntries(entries.map(({ serviceType }) => [serviceType, { criticalExtensions }]));
      assert.deepEqual(
        (await rootsAfter({ ...sweden, services })).map(({ certificate }) => new X509Certificate(certificate).raw),
        withStatus('granted').map(({ certificate }) => Buffer.from(certificate, 'base64')),
      );
    },
  };
  yield refusal('SE-TL.xml when stale', { ...sweden, at: '2025-10-10T11:16:01Z' }, 'EXPIRED');
  yield refusal('SE-TL.xml under another signer', { ...sweden, signers: sprind.signers }, 'UNTRUSTED_ISSUER');
  for (const file of ['SE-TL-bad-sig.xml', 'EWC-TL.xml'])
    yield refusal(file, { ...sweden, list: readBytes(`trusted-lists/${file}`) }, 'INVALID_PROOF');
}
