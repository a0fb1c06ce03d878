import { didJwk } from '@trustweave/did/internal';
import { TrustWeave } from '../src/index.js';

/** An instance whose did:jwk resolves only after `release`, with a credential that needs it. */
export async function withSlowResolution() {
  const other = await TrustWeave.quickStart();
  const { did } = await other.createDid({ method: 'jwk' }).getOrThrow();
  const request = { issuer: did, type: 'Badge', format: 'vc-jwt', subject: { id: did } } as const;
  const credential = await other.issue(request).getOrThrow();
  const audience = { challenge: 'c', domain: 'verifier.example' };
  const presentation = await other.present({ credentials: [credential], holder: did, ...audience }).getOrThrow();
  await other.close();

  let release = () => {};
  const held = new Promise<void>((resolve) => {
    release = resolve;
  });
  const steps: string[] = [];
  async function create(options, context) {
    const method = await didJwk.create(options, context);
    async function resolve(parsed) {
      steps.push('asked');
      await held;
      steps.push('answered');
      return method.resolve(parsed);
    }
    return { resolve, update: () => held, deactivate: () => held, close: () => void steps.push('closed') };
  }
  const tw = await TrustWeave.build((b) => b.use({ ...didJwk, create }));
  return { tw, did, request, credential, presentation, audience, steps, release };
}
