import * as v from 'valibot';

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

function isPublicUrl(text: string): boolean {
  if (!URL.canParse(text) || /[?#]/.test(text)) return false;
  const { protocol, hostname, username, password } = new URL(text);
  return !username && !password && (protocol === 'https:' || (protocol === 'http:' && LOOPBACK.test(hostname)));
}

export const publicUrl: v.GenericSchema<string> = v.pipe(
  v.string(),
  v.check(isPublicUrl, 'must be an HTTPS URL (HTTP on loopback) without a query'),
);
