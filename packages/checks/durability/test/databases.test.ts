// One file, so that each server starts once.
import { type DatabaseServer, installedDatabases, startDatabase } from '@trustweave/real-components';
import { afterAll, beforeAll, describe } from 'vitest';
import { interleavingTests } from './contracts/interleavings.js';
import { killedCopyTests } from './killed-copy.js';
import { killedServerTests } from './killed-server.js';
import { killedWriterTests } from './killed-writer.js';
import { recordTests } from './records.js';
import { registrarJobTests } from './registrar-jobs.js';
import { restartTests } from './restart.js';
import { statusTests } from './status.js';
import { tableTests } from './tables.js';
import { tenantTests } from './tenants.js';

const KILLS = { sqlite: 17, postgres: 17, mariadb: 16 };

describe.each(installedDatabases())('on %s', { timeout: 600_000 }, (kind) => {
  let server: DatabaseServer;
  beforeAll(async () => {
    server = await startDatabase(kind);
  }, 180_000);
  afterAll(() => server.stop());
  const newUrl = () => server.createDatabase();

  tableTests(newUrl);
  tenantTests(newUrl);
  recordTests(newUrl);
  registrarJobTests(newUrl);
  statusTests(newUrl, kind === 'sqlite' ? 2000 : 400);
  killedWriterTests(newUrl, KILLS[kind], kind);
  killedCopyTests(newUrl, 4, kind);
  if (kind === 'postgres') killedServerTests(newUrl);
  if (kind === 'postgres') interleavingTests(newUrl);
  if (kind !== 'sqlite') restartTests(() => server);
});
