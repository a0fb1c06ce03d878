import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { EXIT } from '../exit.js';
import { readCredential } from '../files.js';
import { withHome } from '../home.js';
import type { Session } from '../session.js';
import { readSettings } from '../settings.js';

const STATES = { revoke: 'revoked', suspend: 'suspended', reinstate: 'reinstated' };

export function changeStatus(change: keyof typeof STATES) {
  return async (session: Session, { issuer }: { issuer?: string }, target: string): Promise<number> => {
    const settings = await readSettings(session);
    const isId = /^[a-z][a-z\d+.-]+:/i.test(target) && !existsSync(resolve(session.io.cwd(), target));
    const credential = isId ? target : await readCredential(session, target, settings.limits);
    await withHome(session, settings, { access: 'keys' }, (tw) =>
      tw[change](credential, { issuer, reason: session.flags.reason }),
    );
    if (session.flags.json) await session.terminal.json({ status: STATES[change] });
    else session.terminal.note(`The credential is ${STATES[change]}.`);
    return EXIT.valid;
  };
}
