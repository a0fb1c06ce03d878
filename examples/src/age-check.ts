// A shop learns from a mobile driving licence that its customer is over 18, and sees no other element.
import { randomBytes } from 'node:crypto';
import { generate } from 'selfsigned';
import { TrustWeave } from 'trustweave';

const MDL = 'org.iso.18013.5.1.mDL';
const NAMESPACE = 'org.iso.18013.5.1';

// A real authority publishes its root. This one is made up on the spot.
const named = (commonName: string) => [
  { name: 'countryName', value: 'DE' },
  { name: 'commonName', value: commonName },
];
const P256 = { keyType: 'ec', algorithm: 'sha256' } as const;
const root = await generate(named('Example Root'), {
  ...P256,
  extensions: [{ name: 'basicConstraints', cA: true, critical: true }],
});
const signer = await generate(named('Example Licence Office'), {
  ...P256,
  ca: { key: root.private, cert: root.cert },
  extensions: [{ name: 'keyUsage', digitalSignature: true, critical: true }],
});

const office = await TrustWeave.build((b) => b);
const phone = await TrustWeave.build((b) => b);
const shop = await TrustWeave.build((b) => b.trust({ trustedRoots: [{ root: root.cert, types: [MDL] }] }));
const { did: issuer } = await office.createDid({ algorithm: 'P-256', privateKey: signer.private }).getOrThrow();

async function newCustomer(elements: { birth_date: string; age_over_18: boolean }) {
  const { did: holder } = await phone.createDid({ algorithm: 'P-256' }).getOrThrow();
  const subject = { id: holder, [NAMESPACE]: { family_name: 'Test', issuing_country: 'DE', ...elements } };
  const licence = await office
    .issue({ format: 'mdoc', issuer, certificates: signer.cert, type: MDL, subject, expiresIn: { days: 30 } })
    .getOrThrow();
  return async (sessionTranscript: Uint8Array, element = 'age_over_18') => {
    const request = { credentials: [licence], holder, sessionTranscript, challenge: null };
    return (await phone.present({ ...request, reveal: [[NAMESPACE, element]] }).getOrThrow()).encoded;
  };
}

async function checkAge(ask: (sessionTranscript: Uint8Array) => Promise<string | object>): Promise<string> {
  // The CBOR for [null, null, a new nonce]. With a real wallet, the protocol says what the third item is.
  const sessionTranscript = Buffer.concat([Buffer.from('83f6f650', 'hex'), randomBytes(16)]);
  const options = { sessionTranscript, challenge: null, domain: null };
  const shown = await shop.verifyPresentation(await ask(sessionTranscript), options);
  if (!shown.valid) return `refused (${shown.errors[0]?.code})`;
  const seen = shown.credentials.find(({ types }) => types.includes(MDL))?.subject;
  // "valid" says that the elements are genuine, not that they are the ones that were asked for.
  const isAdult = Object(seen?.[NAMESPACE]).age_over_18 === true;
  return `${isAdult ? 'served' : 'refused'}, and the shop saw ${JSON.stringify(seen)}`;
}

const adult = await newCustomer({ birth_date: '1990-01-31', age_over_18: true });
const minor = await newCustomer({ birth_date: `${new Date().getFullYear() - 17}-01-01`, age_over_18: false });
let overheard: string | object = '';
const recorded = async (transcript: Uint8Array) => {
  overheard = await adult(transcript);
  return overheard;
};

console.log(`An adult: ${await checkAge(recorded)}`);
console.log(`A minor: ${await checkAge(minor)}`);
console.log(`A minor who shows another element: ${await checkAge((asked) => minor(asked, 'issuing_country'))}`);
console.log(`A copy of the adult's answer: ${await checkAge(async () => overheard)}`);

await Promise.all([office.close(), phone.close(), shop.close()]);
