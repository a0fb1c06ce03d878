// Copies a database, or re-keys it where a new passphrase is given, unless it is killed first.
import { TrustWeave } from 'trustweave';
import { PASSPHRASE } from './workload.js';

const [url = '', to = '', next] = process.argv.slice(2);
const tw = await TrustWeave.build((b) => b.storage({ url }));
await (next ? tw.rekeyStorage({ to, current: PASSPHRASE, next }) : tw.copyStorage({ to })).getOrThrow();
await tw.close();
