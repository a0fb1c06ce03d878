import { randomBytes } from 'node:crypto';

/**
 * 256 random bits in base64url, for a holder to sign. Keep it with the session, and accept one answer to it.
 *
 * @example
 * const challenge = generateChallenge();
 * const shown = await tw.verifyPresentation(await askHolder(challenge), { challenge, domain });
 */
export function generateChallenge(): string {
  return randomBytes(32).toString('base64url');
}
