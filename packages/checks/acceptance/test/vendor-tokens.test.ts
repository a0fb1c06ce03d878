import { describe, expect, it } from 'vitest';
import { expectRefused, expectValid, STATUS, setUp, V1, V2 } from './fixtures/parties.js';
import { createSigner, digest, disclosure, NOW, TOKENS } from './fixtures/tokens.js';
import { CLAIMS, UNTYPED, VENDOR_TOKENS, w3c } from './fixtures/vendor-tokens.js';

const { verify, issuer, holder, verifier } = await setUp();
const signer = createSigner();
const SESSION = { challenge: 'c', domain: 'd' };
const departuresOf = ({ warnings }) => warnings.filter(({ code }) => code === 'NONCONFORMING').map((w) => w.message);

describe.each(Object.entries(VENDOR_TOKENS))('%s', (_name, [word, make]) => {
  it('is valid with a warning that says what is off, and strict refuses it', async () => {
    const result = expectValid(await verify(make(signer)));
    expect(result.credential).toMatchObject({ issuer: signer.did, types: ['VerifiableCredential', 'LockerPass'] });
    expect(result.credential.subject).toEqual(CLAIMS);
    expect(departuresOf(result)).toEqual([expect.stringContaining(word)]);
    const strictly = await verify(make(signer), { strict: true });
    expectRefused(strictly, 'NONCONFORMING');
    expect(strictly.outcome).toBe('invalid');
  });

  it('still ends, and still needs its issuer', async () => {
    expectRefused(await verify(make(signer, { exp: NOW - 1000 })), 'EXPIRED');
    expectRefused(await verify(make({ ...createSigner(), did: signer.did })), 'ISSUER_MISMATCH');
  });

  it('can be presented, and the verifier is warned', async () => {
    const credentials = [make(signer, { sub: holder.did })];
    const { encoded } = await holder.tw.present({ credentials, holder: holder.did, ...SESSION }).getOrThrow();
    const options = { ...SESSION, holderBinding: 'allowBearer' };
    const shown = expectValid(await verifier.tw.verifyPresentation(encoded, options));
    expect(shown.credentials[0].subject).toMatchObject(CLAIMS);
    // Presenting writes the closing tilde.
    const strictly = await verifier.tw.verifyPresentation(encoded, { ...options, strict: true });
    expect([departuresOf(shown).length, strictly.valid]).toEqual(word === '"~"' ? [0, true] : [1, false]);
  });
});

describe('another kind of token', () => {
  const OTHERS = {
    'an ID token': { sub: 'user', aud: 'client', auth_time: NOW, at_hash: 'x' },
    'an access token': { sub: 'user', client_id: 'client', scope: 'read' },
    'a DPoP proof': { htm: 'POST', htu: 'https://gym.example/token' },
    'a status list': { sub: 'https://gym.example/list', status_list: { bits: 1, lst: 'eNrbuRgAAhcBXQ' } },
  };

  it.each(Object.keys(OTHERS))('%s is no credential, whatever claims it was given', async (kind) => {
    for (const [, make] of Object.values(UNTYPED))
      expectRefused(await verify(make(signer, OTHERS[kind])), 'UNSUPPORTED_FORMAT');
  });

  it('is none when it has only the audience and nonce of an ID token or key proof', async () => {
    for (const [name, [, make]] of Object.entries(UNTYPED))
      expect((await verify(make(signer, { aud: 'client', nonce: 'n' }))).errors[0]?.code, name).toBe(
        'UNSUPPORTED_FORMAT',
      );
  });

  it('is told from a badge that is addressed to its own subject', async () => {
    const credential = w3c(V2, signer.did, { credentialSubject: { id: holder.did } });
    const addressed = (claims) => verify(signer.jwt({ typ: 'JWT' }, { ...credential, ...claims }));
    expectValid(await addressed({ aud: holder.did }));
    expectRefused(await addressed({ aud: 'client' }), 'UNSUPPORTED_FORMAT');
    expectRefused(await addressed({ aud: holder.did, sub: holder.did }), 'UNSUPPORTED_FORMAT');
  });

  it.each(['at+jwt', 'openid4vci-proof+jwt', 'dpop+jwt', 'statuslist+jwt', 'kb+jwt', 'oauth-authz-req+jwt'])(
    'is none when it is typed %s',
    async (typ) => {
      for (const claims of [w3c(V2, signer.did), { vc: w3c(V1, signer.did) }, { vct: 'Pass', _sd_alg: 'sha-256' }]) {
        const token = signer.jwt({ typ }, { iss: signer.did, ...claims });
        for (const input of [token, `${token}~`]) expectRefused(await verify(input), 'UNSUPPORTED_FORMAT');
      }
    },
  );

  it('does not stop being an SD-JWT when its tildes are cut off', async () => {
    const token = signer.jwt({ typ: 'JWT' }, { iss: signer.did, _sd_alg: 'sha-256', vc: w3c(V1, signer.did) });
    expectValid(await verify(`${token}~`));
    expectRefused(await verify(token), 'UNSUPPORTED_FORMAT');
  });

  it('does not become an SD-JWT by a tilde that anybody can add', async () => {
    for (const token of [signer.jwt({ typ: 'JWT' }, { iss: signer.did, vct: 'Pass' }), TOKENS['jwt 1.1'](signer)])
      expectRefused(await verify(`${token}~`), 'UNSUPPORTED_FORMAT');
  });
});

describe('what stands beside vc', () => {
  const withBeside = (claims, properties) => verify(TOKENS['jwt 1.1'](signer, { claims, properties }));

  it('comes back, and does not replace what is inside', async () => {
    const evidence = [{ type: 'DeskCheck' }];
    const { credential } = expectValid(await withBeside({ evidence, credentialSubject: { level: 9 } }));
    expect(credential.document).toMatchObject({ evidence, credentialSubject: { level: 1 } });
  });

  it('limits the credential, and must agree with a limit inside', async () => {
    expectRefused(await withBeside({ expirationDate: '2020-01-01T00:00:00Z' }), 'EXPIRED');
    expectRefused(await withBeside({ credentialStatus: STATUS }, { credentialStatus: null }), 'INVALID_INPUT');
  });

  it('cannot make it a credential', async () => {
    expectRefused(await withBeside({ type: 'VerifiableCredential' }, { type: undefined }), 'INVALID_INPUT');
  });
});

describe('an SD-JWT with a vc claim', () => {
  const issued = (properties, ...disclosures) =>
    `${[signer.jwt({ typ: 'JWT' }, { iss: signer.did, vc: w3c(V1, signer.did, properties) }), ...disclosures].join('~')}~`;

  it('may not let its holder withhold its end', async () => {
    const end = disclosure('expirationDate', '2040-01-01T00:00:00Z');
    expectRefused(await verify(issued({ _sd: [digest(end)] }, end)), 'INVALID_PROOF');
  });

  it('does not let its holder uncover a member beside it', async () => {
    const inner = disclosure('evidence', { type: 'Refused' });
    const claims = { iss: signer.did, evidence: { type: 'Passed' }, vc: w3c(V1, signer.did, { _sd: [digest(inner)] }) };
    expect(
      expectValid(await verify(`${signer.jwt({ typ: 'JWT' }, claims)}~`)).credential.document.evidence,
    ).toBeUndefined();
  });

  it('ends by its dates and status, also beside a vct', async () => {
    const beside = (properties) =>
      verify(TOKENS['dc+sd-jwt'](signer, { claims: { vc: w3c(V1, signer.did, properties) } }));
    expectValid(await beside({}));
    expectRefused(await beside({ expirationDate: '2020-01-01T00:00:00Z' }), 'EXPIRED');
    expectRefused(await beside({ credentialStatus: STATUS }), 'STATUS_UNAVAILABLE');
  });

  it('shows only what its holder reveals', async () => {
    const parts = [disclosure('locker', 'B-407'), disclosure('pin', '1234')];
    const credentials = [issued({ credentialSubject: { id: holder.did, _sd: parts.map(digest) } }, ...parts)];
    const request = { credentials, holder: holder.did, reveal: ['locker'], ...SESSION };
    const { encoded } = await holder.tw.present(request).getOrThrow();
    const shown = expectValid(await verifier.tw.verifyPresentation(encoded, SESSION));
    expect(shown.credentials[0].subject).toEqual({ id: holder.did, locker: 'B-407' });
  });
});

it('cannot check an SD-JWT with an unknown hash, and refuses one with a weak hash', async () => {
  const outcomeOf = async (_sd_alg) => (await verify(TOKENS['dc+sd-jwt'](signer, { claims: { _sd_alg } }))).outcome;
  expect(await Promise.all(['blake2b-256', 'SHA-1', 'sha-256-32'].map(outcomeOf))).toEqual([
    'indeterminate',
    'invalid',
    'invalid',
  ]);
});

it.each([
  ['an id that is no URI', { typ: 'JWT' }, (vp) => ({ vp: { ...vp, '@context': [V1], id: 'r7Hc2WuE9dkN' } })],
  ['no typ', {}, (vp) => ({ ...vp, verifiableCredential: undefined })],
  ['a token that is not enveloped', { typ: 'vp+jwt' }, (vp) => vp],
])('takes a presentation with %s, unless it is strict', async (_name, header, claimsOf) => {
  const verifiableCredential = [TOKENS['vc+jwt'](signer)];
  const vp = { '@context': [V2], type: ['VerifiablePresentation'], holder: signer.did, verifiableCredential };
  const token = signer.jwt(header, { iss: signer.did, aud: 'd', nonce: 'c', ...claimsOf(vp) });
  expect(departuresOf(expectValid(await verifier.tw.verifyPresentation(token, SESSION)))).toHaveLength(1);
  expectRefused(await verifier.tw.verifyPresentation(token, { ...SESSION, strict: true }), 'NONCONFORMING');
});

it.each([{ id: 'not-a-uri' }, { credentialStatus: null }, { evidence: { by: 'desk' } }])(
  'does not issue %j',
  async (properties) => {
    const signed = await issuer.tw.sign(w3c(V2, issuer.did, properties), { format: 'vc-jwt' });
    expect(signed.error?.code).toBe('INVALID_INPUT');
  },
);
