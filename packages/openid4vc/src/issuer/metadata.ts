// OpenID4VCI 1.0, section 12 and appendix A.
import { BASE_CONTEXTS, UNDEFINED_TERMS_CONTEXT } from '@trustweave/credentials/internal';
import { baseUrlOf, type Flows } from '../flows/flows.js';
import { PRE_AUTHORIZED } from '../oauth.js';
import { PROOF_ALGORITHMS } from './key-proof.js';
import { type Display, dataModelOf, formatOf, scopeOf, segmentsOf, type Template, typesOf } from './template.js';
import { listTemplates } from './templates.js';

const toWire = ({ logo, backgroundColor, textColor, ...rest }: Display) => ({
  ...rest,
  logo: logo && { uri: logo.uri, alt_text: logo.altText },
  background_color: backgroundColor,
  text_color: textColor,
});

function formatMembers(template: Template): object {
  const type = ['VerifiableCredential', ...typesOf(template)];
  if (formatOf(template) === 'sd-jwt-vc') return { format: 'dc+sd-jwt', vct: type[1] };
  if (formatOf(template) === 'vc-jwt') return { format: 'jwt_vc_json', credential_definition: { type } };
  const contexts = new Set([BASE_CONTEXTS[dataModelOf(template)], ...(template.contexts ?? [UNDEFINED_TERMS_CONTEXT])]);
  return { format: 'ldp_vc', credential_definition: { '@context': [...contexts], type } };
}

function configurationOf(flows: Flows, template: Template): object {
  const root = formatOf(template) === 'sd-jwt-vc' ? [] : ['credentialSubject'];
  return {
    ...formatMembers(template),
    scope: scopeOf(template),
    cryptographic_binding_methods_supported: [
      'jwk',
      ...flows.didMethods.map((name) => (name === '*' ? 'did' : `did:${name}`)),
    ],
    proof_types_supported: { jwt: { proof_signing_alg_values_supported: PROOF_ALGORITHMS } },
    credential_metadata: {
      display: template.display?.map(toWire),
      claims: template.claims?.map((claim) => ({ ...claim, path: [...root, ...segmentsOf(claim)] })),
    },
  };
}

export async function issuerMetadata(flows: Flows): Promise<object> {
  const base = baseUrlOf(flows);
  const { display, authorizationServer } = flows.settings.issuer ?? {};
  const templates = await listTemplates(flows);
  return {
    credential_issuer: base,
    authorization_servers: authorizationServer && [base, authorizationServer.issuer],
    credential_endpoint: `${base}/credential`,
    nonce_endpoint: `${base}/nonce`,
    display: display?.map(toWire),
    credential_configurations_supported: Object.fromEntries(
      templates.map((one) => [one.id, configurationOf(flows, one)]),
    ),
  };
}

/** The issuer is its own authorization server for pre-authorized codes, and for nothing else. */
export function authorizationServerMetadata(flows: Flows): object {
  const base = baseUrlOf(flows);
  return {
    issuer: base,
    token_endpoint: `${base}/token`,
    response_types_supported: [],
    grant_types_supported: [PRE_AUTHORIZED],
    token_endpoint_auth_methods_supported: ['none'],
    'pre-authorized_grant_anonymous_access_supported': true,
    dpop_signing_alg_values_supported: PROOF_ALGORITHMS,
  };
}
