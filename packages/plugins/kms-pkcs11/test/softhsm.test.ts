import { execFileSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { inspect } from 'node:util';
import { thumbprint } from '@trustweave/kms';
import { findProgram, isInstalled } from '@trustweave/real-components';
import { keyStoreSuite } from '@trustweave/testkit';
import { TrustWeave } from 'trustweave';
import { expect, it } from 'vitest';
import {
  data,
  itKeepsKeys,
  makeKey,
  opener,
  SECRET,
  scratchFolder,
  using,
  verifiesInEachFormat,
} from '../../remote-keys/test/stand-in.js';
import { loadBinding } from '../src/cryptoki.js';
import provider from '../src/index.js';

const program = findProgram('softhsm2-util') ?? '';
const library = join(dirname(program), '../lib/softhsm/libsofthsm2.so');
const options = { library, token: 'test', pin: SECRET };
const open = opener(TrustWeave, { provider, options });

function canLoad() {
  try {
    if (!existsSync(library)) throw new Error(`SoftHSM's library is not at ${library}.`);
    return Boolean(loadBinding());
  } catch (error) {
    if (process.env.REQUIRE_REAL_COMPONENTS) throw error;
    process.stderr.write(`Skipped: the SoftHSM tests. ${error.message}\n`);
    return false;
  }
}

it('needs a PIN', async () => {
  await expect(open({ pin: '' })).rejects.toMatchObject({ code: 'INVALID_INPUT' });
});

if (isInstalled('softhsm2-util', 'softhsm2') && canLoad()) {
  const folder = scratchFolder();
  process.env.SOFTHSM2_CONF = join(folder, 'softhsm2.conf');
  writeFileSync(process.env.SOFTHSM2_CONF, `directories.tokendir = ${folder}\nlog.level = ERROR\n`);
  const softhsm = (...words) => execFileSync(program, [...words, '--pin', SECRET]);
  softhsm('--init-token', '--free', '--label', 'test', '--so-pin', SECRET);
  const existing = ['Ed25519', 'P-256'].map((curve, index) => {
    const key = makeKey(curve);
    const file = join(folder, `${curve}.pem`);
    writeFileSync(file, key.privateKey.export({ format: 'pem', type: 'pkcs8' }));
    softhsm('--import', file, '--token', 'test', '--label', `old/${curve}`, '--id', `0${index}`);
    return key;
  });

  itKeepsKeys(open, await keyStoreSuite({ provider, options, agreesWith: ['P-256', 'P-384', 'secp256k1'] }));

  it.each(['Ed25519', 'P-256', 'P-384'])('signs a credential with %s that verifies in all three formats', (algorithm) =>
    using(open(), (tw) => using(TrustWeave.quickStart(), (verifier) => verifiesInEachFormat(tw, verifier, algorithm))),
  );

  it('adopts keys by their labels, and signs empty and large messages', () =>
    using(open({ adopt: ['old/Ed25519', 'old/P-256'] }), async (tw) => {
      for (const { jwk } of existing) {
        for (const size of [0, 1_000_000])
          expect(await tw.keys.sign(thumbprint(jwk), Buffer.alloc(size))).toHaveLength(64);
      }
    }));

  it('refuses a wrong PIN, also while another instance is logged in', async () => {
    const refusal = () => open({ pin: 'not-the-pin' }).catch((error) => error);
    for (const error of [await refusal(), await using(open(), refusal)]) {
      expect(error.code).toBe('WRONG_PASSPHRASE');
      expect(inspect(error)).not.toContain('not-the-pin');
    }
  });

  it('names a token or a library that is not there', async () => {
    await expect(open({ token: 'absent' })).rejects.toMatchObject({ code: 'NOT_FOUND' });
    await expect(open({ library: join(folder, 'absent.so') })).rejects.toMatchObject({ code: 'INVALID_INPUT' });
  });

  it('goes on signing when another instance closes, and when the token drops its sessions', () =>
    using(open(), async (tw) => {
      const { id } = await tw.keys.generate('P-256');
      await (await open()).close();
      expect(await tw.keys.sign(id, data)).toHaveLength(64);
      const api = new (loadBinding().PKCS11)();
      api.load(library);
      for (const slot of api.C_GetSlotList(true)) api.C_CloseAllSessions(slot);
      expect(await tw.keys.sign(id, data)).toHaveLength(64);
    }));

  it('does not agree with a key that is only for signing, nor with a point off the curve', () =>
    using(open({ agreement: false }), async ({ keys }) => {
      const { id, publicKey } = await keys.generate('P-256');
      await expect(keys.agree(id, publicKey)).rejects.toMatchObject({ code: 'UNSUPPORTED_OPERATION' });
      await expect(keys.agree(id, { ...publicKey, y: publicKey.x })).rejects.toMatchObject({ code: 'INVALID_INPUT' });
    }));
}
