// A process that executes a contract ten times at once when its parent sends an `id`. Any other message makes it
// leave its database, for the one at `url` if there is one.
import { TrustWeave } from 'trustweave';

const now = new Date(process.argv[2]);
let tw;

async function execute(id) {
  const result = await tw.contracts.executeContract(id, { triggerData: { depth: 75 } });
  return result.ok ? result.value.outcomes.length : result.error.code;
}

process.on('message', async ({ url, id }) => {
  if (id) return process.send(await Promise.all(Array(10).fill(id).map(execute)));
  await tw?.close();
  tw = url
    ? await TrustWeave.build((b) =>
        b
          .storage({ url })
          .anchor('local:main')
          .clock(() => now),
      )
    : undefined;
  process.send('ready');
});
process.on('disconnect', () => tw?.close());
process.send('ready');
