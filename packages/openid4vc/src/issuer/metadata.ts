// OpenID4VCI 1.0, section 12 and appendix A.
import { BASE_CONTEXTS, readIssuerChain, UNDEFINED_TERMS_CONTEXT } from '@trustweave/credentials/internal';
import { jwsAlgorithmOf } from '@trustweave/kms';
import { certifiedSigner, type SignCertified } from '../certified-jwt.js';
import { jsonResponse } from '../flows/endpoint.js';
import { baseUrlOf, type Flows } from '../flows/flows.js';
import { ATTESTED_CLIENT, JWT_TYPES, PRE_AUTHORIZED } from '../oauth.js';
import { encryptionMetadata, jwtResponse } from './encryption.js';
import { algorithmsFor } from './key-proof.js';
import { isRequired } from './options.js';
import { profileFaultOf } from './profile.js';
import { PROOF_ALGORITHMS } from './proof.js';
import { type Display, dataModelOf, formatOf, scopeOf, segmentsOf, type Template, typesOf } from './template.js';
import { listTemplates } from './templates.js';

const SIGNED_SECONDS = 86_400;
const COSE_ALGORITHMS: Readonly<Record<string, number>> = { ES256: -7, EdDSA: -8, ES384: -35, ES512: -36 };

const toWire = ({ logo, backgroundColor, textColor, ...rest }: Display) => ({
  ...rest,
  logo: logo && { uri: logo.uri, alt_text: logo.altText },
  background_color: backgroundColor,
  text_color: textColor,
});

function formatMembers(template: Template): object {
  const type = ['VerifiableCredential', ...typesOf(template)];
  if (formatOf(template) === 'sd-jwt-vc') return { format: 'dc+sd-jwt', vct: type[1] };
  if (formatOf(template) === 'mdoc') return { format: 'mso_mdoc', doctype: type[1] };
  if (formatOf(template) === 'vc-jwt') return { format: 'jwt_vc_json', credential_definition: { type } };
  const contexts = new Set([BASE_CONTEXTS[dataModelOf(template)], ...(template.contexts ?? [UNDEFINED_TERMS_CONTEXT])]);
  return { format: 'ldp_vc', credential_definition: { '@context': [...contexts], type } };
}

function proofTypesOf({ settings }: Flows, template: Template): object {
  const policy = settings.issuer?.keyAttestation;
  const levels = { key_storage: policy?.keyStorage, user_authentication: policy?.userAuthentication };
  const jwt = { proof_signing_alg_values_supported: algorithmsFor(template) };
  const attestation = { ...jwt, key_attestations_required: levels };
  return { jwt: isRequired(policy) ? attestation : jwt, attestation: policy && attestation };
}

function bindingMethodsOf(flows: Flows, template: Template): string[] {
  if (formatOf(template) === 'mdoc') return ['cose_key', 'jwk'];
  const didMethods = flows.settings.profile ? [] : flows.didMethods;
  return ['jwk', ...didMethods.map((name) => (name === '*' ? 'did' : `did:${name}`))];
}

/** Known without a lookup only where there is a certificate. An mdoc's has its number in COSE. */
function signingAlgorithmsOf(template: Template): unknown[] | undefined {
  const name = template.certificates && jwsAlgorithmOf(readIssuerChain(template.certificates).publicKey);
  return name ? [formatOf(template) === 'mdoc' ? COSE_ALGORITHMS[name] : name] : undefined;
}

function configurationOf(flows: Flows, template: Template): object {
  const root = formatOf(template).startsWith('vc-') ? ['credentialSubject'] : [];
  return {
    ...formatMembers(template),
    scope: scopeOf(template),
    credential_signing_alg_values_supported: signingAlgorithmsOf(template),
    cryptographic_binding_methods_supported: bindingMethodsOf(flows, template),
    proof_types_supported: proofTypesOf(flows, template),
    credential_metadata: {
      display: template.display?.map(toWire),
      claims: template.claims?.map(({ type: _, ...claim }) => ({ ...claim, path: [...root, ...segmentsOf(claim)] })),
    },
  };
}

async function issuerMetadata(flows: Flows): Promise<object> {
  const base = baseUrlOf(flows);
  const { display, authorizationServer, batchSize = 1 } = flows.settings.issuer ?? {};
  const templates = (await listTemplates(flows)).filter((one) => !profileFaultOf(flows, one));
  return {
    credential_issuer: base,
    authorization_servers: authorizationServer && [base, authorizationServer.issuer],
    credential_endpoint: `${base}/credential`,
    nonce_endpoint: `${base}/nonce`,
    deferred_credential_endpoint: `${base}/deferred`,
    notification_endpoint: `${base}/notification`,
    ...(await encryptionMetadata(flows)),
    batch_credential_issuance: batchSize > 1 ? { batch_size: batchSize } : undefined,
    display: display?.map(toWire),
    credential_configurations_supported: Object.fromEntries(
      templates.map((one) => [one.id, configurationOf(flows, one)]),
    ),
  };
}

export async function metadataSigner(flows: Flows): Promise<SignCertified | undefined> {
  const certificates = flows.settings.issuer?.metadataCertificates;
  return certificates ? certifiedSigner(flows, certificates, '"metadataCertificates"') : undefined;
}

/** A wallet that accepts anything gets JSON, which all can read. */
function prefersJwt(accept: string): boolean {
  const ranges = accept.toLowerCase().replaceAll(' ', '').split(',');
  const weightOf = (type: string) => {
    const range = ranges.find((one) => one.split(';')[0] === type);
    return range ? Number(/;q=([\d.]+)/.exec(range)?.[1] ?? 1) : 0;
  };
  return weightOf('application/jwt') > 0 && weightOf('application/jwt') >= weightOf('application/json');
}

export async function answerWithMetadata(flows: Flows, request: Request): Promise<Response> {
  const metadata = await issuerMetadata(flows);
  const sign = prefersJwt(request.headers.get('accept') ?? '') && (await metadataSigner(flows));
  if (!sign) return jsonResponse(metadata);
  return jwtResponse(await sign(JWT_TYPES.metadata, { ...metadata, sub: baseUrlOf(flows) }, SIGNED_SECONDS));
}

/** The issuer is its own authorization server for pre-authorized codes, and for nothing else. */
export function authorizationServerMetadata(flows: Flows): object {
  const base = baseUrlOf(flows);
  const policy = flows.settings.issuer?.walletAttestation;
  return {
    issuer: base,
    token_endpoint: `${base}/token`,
    response_types_supported: [],
    grant_types_supported: [PRE_AUTHORIZED],
    authorization_details_types_supported: ['openid_credential'],
    token_endpoint_auth_methods_supported: [
      ...(policy ? [ATTESTED_CLIENT] : []),
      ...(isRequired(policy) ? [] : ['none']),
    ],
    client_attestation_signing_alg_values_supported: policy && PROOF_ALGORITHMS,
    client_attestation_pop_signing_alg_values_supported: policy && PROOF_ALGORITHMS,
    'pre-authorized_grant_anonymous_access_supported': !isRequired(policy),
    dpop_signing_alg_values_supported: PROOF_ALGORITHMS,
  };
}
