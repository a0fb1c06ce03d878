import { expect, it, onTestFinished } from 'vitest';
import { TrustWeave, trustList } from '../../dist/index.js';
import { AUTHORITY, revoke } from '../openssl.js';
import { createPublisher, hour, jws, LIST_URL, MDL, PID, serviceOf } from './publisher.js';

const { make, root, authority, vical, lote, credential } = createPublisher();

async function verifier(format, list, x509 = {}, publisher = root) {
  const site = { list, now: hour(0), routes: {} };
  async function fetch(url) {
    const body = url === LIST_URL ? site.list : site.routes[url];
    return body ? new Response(body) : new Response('', { status: 404 });
  }
  const sources = { list: trustList({ format, url: LIST_URL, signers: [publisher.pem] }) };
  const tw = await TrustWeave.build((b) =>
    b
      .trust({ x509: { sources, ...x509 }, trustedRoots: ['list'] })
      .http({ fetch })
      .clock(() => new Date(site.now)),
  );
  onTestFinished(() => tw.close());
  async function verdict(encoded = credential()) {
    const { outcome, errors } = await tw.verify(encoded);
    return [outcome, ...errors.map(({ code }) => code)].join(' ');
  }
  return Object.assign(site, { verdict });
}

it('accepts a PID under a listed provider, and no other type or signer', async () => {
  const { verdict } = await verifier('lote', lote());
  expect(await verdict()).toBe('valid');
  expect(await verdict(credential('Diploma'))).toBe('invalid UNTRUSTED_ISSUER');
  const unlisted = make('Document signer', make('Authority', undefined, AUTHORITY), []);
  expect(await verdict(credential(PID, unlisted))).toBe('invalid UNTRUSTED_ISSUER');
  expect(await verdict(credential(PID, make('Under the publisher', root, [])))).toBe('invalid UNTRUSTED_ISSUER');
});

it.each(['PID/Revocation', 'WRPAC/Issuance'])('accepts no credential from a %s service', async (type) => {
  const { verdict } = await verifier('lote', lote({ services: [serviceOf(type, authority)] }));
  expect(await verdict()).toBe('invalid UNTRUSTED_ISSUER');
});

it('follows a provider that is withdrawn, and decides nothing on a rolled back, absent or stale list', async () => {
  const site = await verifier('lote', lote());
  const at = (hours, list) => Object.assign(site, { list, now: hour(hours) }).verdict();
  const sixth = lote({ scheme: { LoTESequenceNumber: 6 }, services: [] });
  expect(await at(0, lote())).toBe('valid');
  expect(await at(1, undefined)).toBe('indeterminate TRUST_LIST_UNAVAILABLE');
  expect(await at(2, sixth)).toBe('invalid UNTRUSTED_ISSUER');
  expect(await at(3, lote())).toBe('indeterminate TRUST_LIST_UNAVAILABLE');
  expect(await at(24, lote({ scheme: { LoTESequenceNumber: 7 } }))).toBe('indeterminate TRUST_LIST_UNAVAILABLE');
});

it("accepts an mdoc under a VICAL's entry for that entry's document types alone", async () => {
  const signer = make('Licences', authority, [
    'keyUsage=critical,digitalSignature',
    'extendedKeyUsage=critical,1.0.18013.5.1.2',
  ]);
  const tw = await TrustWeave.build((b) => b.clock(() => new Date(hour(0))));
  onTestFinished(() => tw.close());
  const privateKey = signer.privateKey.export({ type: 'pkcs8', format: 'pem' });
  const issuer = await tw.createDid({ algorithm: 'P-256', privateKey }).getOrThrow();
  const holder = await tw.createDid({ algorithm: 'P-256' }).getOrThrow();
  const request = {
    format: 'mdoc',
    issuer: issuer.did,
    certificates: signer.pem,
    expiresIn: { days: 7 },
    subject: { id: holder.did, 'org.iso.18013.5.1': { age_over_18: true } },
  };
  const issue = async (type) => (await tw.issue({ ...request, type }).getOrThrow()).encoded;
  const { verdict } = await verifier('vical', vical());
  expect(await verdict(await issue(MDL))).toBe('valid');
  expect(await verdict(await issue('org.iso.23220.photoid.1'))).toBe('invalid UNTRUSTED_ISSUER');
});

it("checks a list's signer against its CRL when the instance checks CRLs", async () => {
  const crlUrl = 'https://lists.example/signers.crl';
  const publisher = make('Publisher', undefined, ['basicConstraints=critical,CA:TRUE', 'keyUsage=keyCertSign,cRLSign']);
  const signer = make('Signer', publisher, ['extendedKeyUsage=0.4.0.2231.3.0', `crlDistributionPoints=URI:${crlUrl}`]);
  async function verdict(crl, checkCrls = true) {
    const site = await verifier('lote', lote({}, signer), { checkCrls }, publisher);
    site.routes[crlUrl] = crl;
    return site.verdict();
  }
  expect(await verdict(revoke(publisher, []))).toBe('valid');
  expect(await verdict(revoke(publisher, [signer]))).toBe('indeterminate TRUST_LIST_UNAVAILABLE');
  expect(await verdict(undefined)).toBe('indeterminate TRUST_LIST_UNAVAILABLE');
  expect(await verdict(undefined, false)).toBe('valid');
});

it('holds a listed certificate to its own entries, whatever the list says of its root', async () => {
  const middle = make('Middle', authority, AUTHORITY);
  const [own, under] = [make('Own', authority, []), make('Under', middle, [])];
  const withdrawn = { ServiceStatus: 'http://uri.etsi.org/19602/SvcStatus/withdrawn' };
  async function verdict(chain, ...services) {
    const site = await verifier('lote', lote({ services: [serviceOf('PID/Issuance', authority), ...services] }));
    return site.verdict(`${jws(chain[0], { typ: 'dc+sd-jwt', x5c: chain.map(({ der }) => der) }, { vct: PID })}~`);
  }
  const REFUSED = 'invalid UNTRUSTED_ISSUER';
  expect(await verdict([own], serviceOf('PID/Revocation', own))).toBe(REFUSED);
  expect(await verdict([own], serviceOf('Other', own))).toBe(REFUSED);
  expect(await verdict([own], serviceOf('PID/Issuance', own, withdrawn))).toBe(REFUSED);
  expect(await verdict([under, middle], serviceOf('PID/Issuance', middle, withdrawn))).toBe(REFUSED);
  expect(await verdict([under, middle], serviceOf('PID/Issuance', own, withdrawn))).toBe('valid');
  expect(await verdict([own], serviceOf('PID/Revocation', own), serviceOf('PID/Issuance', own))).toBe('valid');
});
