// Trusted lists that xml-crypto signs.
import { SignedXml } from 'xml-crypto';
import { createPublisher, hour, subscribe } from '../../../trustweave/test/trust-lists/publisher.js';
import { trustedListXml } from '../dist/index.js';

export const ETSI = 'http://uri.etsi.org/TrstSvc';
export const EAA = `${ETSI}/Svctype/EAA/Q`;
export const MORE = 'http://www.w3.org/2001/04/xmldsig-more#';
const SHA256 = 'http://www.w3.org/2001/04/xmlenc#sha256';
export const C14N = 'http://www.w3.org/2001/10/xml-exc-c14n#';
export const ENVELOPED = 'http://www.w3.org/2000/09/xmldsig#enveloped-signature';

export const { make, root, authority } = createPublisher();
export const signer = make('Operator', root, ['extendedKeyUsage=0.4.0.2231.3.0'], { type: 'rsa' });
export const stranger = make('Stranger', undefined, []);

export const state = ({ der }, status, type = EAA, more = '') => `
  <ServiceTypeIdentifier>${type}</ServiceTypeIdentifier>
  <ServiceDigitalIdentity><DigitalId><X509Certificate>
    ${der.replace(/.{64}/g, '$&\n')}
  </X509Certificate></DigitalId></ServiceDigitalIdentity>
  <ServiceStatus>${ETSI}/TrustedList/Svcstatus/${status}</ServiceStatus>
  <StatusStartingTime>${hour(-1)}</StatusStartingTime>${more}`;
export const service = (information, history = '') =>
  `<TSPService><ServiceInformation>${information}</ServiceInformation>${history}</TSPService>`;
const providers = (services) =>
  `<TrustServiceProviderList><TrustServiceProvider><TSPServices>${services}</TSPServices></TrustServiceProvider></TrustServiceProviderList>`;
export const list = (services = service(state(authority, 'granted'))) =>
  `<TrustServiceStatusList xmlns="http://uri.etsi.org/02231/v2#" Id="list"><SchemeInformation Id="scheme">
    <TSLVersionIdentifier>6</TSLVersionIdentifier><TSLSequenceNumber>5</TSLSequenceNumber>
    <ListIssueDateTime>${hour(0)}</ListIssueDateTime><NextUpdate><dateTime>${hour(24)}</dateTime></NextUpdate>
  </SchemeInformation>${providers(services)}</TrustServiceStatusList>`;

export function signed(xml = list(), { by = signer, algorithm = `${MORE}rsa-sha256`, references = [{}], extend } = {}) {
  const signature = new SignedXml({
    privateKey: by.privateKey,
    publicCert: by.pem,
    signatureAlgorithm: algorithm,
    canonicalizationAlgorithm: C14N,
  });
  extend?.(signature);
  const whole = { xpath: '/*', isEmptyUri: true, transforms: [ENVELOPED, C14N], digestAlgorithm: SHA256 };
  for (const reference of references) signature.addReference({ ...whole, ...reference });
  signature.computeSignature(xml);
  return signature.getSignedXml();
}

export const read = (content, rule = {}, limits = {}) =>
  subscribe(
    { format: trustedListXml, content, signers: [root.pem], services: { [EAA]: { types: ['Diploma'], ...rule } } },
    { limits },
  );
export const expected = [{ certificate: authority.pem, purposes: ['credential'], types: ['Diploma'] }];
export const forged = providers(service(state(stranger, 'granted')));
