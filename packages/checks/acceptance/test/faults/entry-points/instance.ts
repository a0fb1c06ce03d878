import { TrustWeave } from 'trustweave';
import { afterAll } from 'vitest';
import { PINNED, PINNED_URL } from '../../fixtures/digital-bazaar.js';
import { site } from '../site.js';

const opened = [];
afterAll(() => Promise.all(opened.map((tw) => tw.close())));

/** A verifier that is set up as the command line's home is. */
export async function openVerifier({ fetch = site.fetch, configure = (builder) => builder } = {}) {
  const tw = await TrustWeave.build((b) =>
    configure(
      b
        .did('key')
        .did('web')
        .contexts({ [PINNED_URL]: PINNED })
        .http({ fetch, allowHosts: ['localhost'] }),
    ),
  );
  opened.push(tw);
  return tw;
}

export const AUDIENCE = { challenge: 'n-0S6_WzA2Mj', domain: 'bank.example' };

/** What a report says, in the form of a row's `expected`. */
export function verdictOf({ valid, outcome, errors, credential, credentials }) {
  const codes = [...new Set(errors.map(({ code }) => code))];
  return { valid, outcome, codes, subject: (credential ?? credentials?.[0])?.subject };
}
