// The arguments of the commands that look after the home, its DIDs, wallets, anchors and contexts.
import { type Command, Option } from 'commander';
import { define, filled, type Handle, repeated, wholeNumber } from './define.js';

const algorithmOption = () =>
  new Option('--algorithm <name>', 'of the new key').choices(['Ed25519', 'P-256', 'P-384', 'secp256k1', 'Bls12381G2']);

export function addHomeCommands(program: Command, handle: Handle): void {
  define(program, 'init', 'set up a home, with an issuer', 'init --public-url https://issuer.example', 'init')
    .option('--public-url <url>', 'where the world will reach "serve"; the issuer is a did:web there', filled)
    .addOption(algorithmOption())
    .action(handle(async () => (await import('../commands/init.js')).init));
  define(program, 'doctor', "fetch the home's DIDs and status lists as a stranger would", 'doctor').action(
    handle(async () => (await import('../commands/doctor.js')).doctor),
  );
  addDidCommands(define(program, 'did', 'create, list, resolve, rotate and check DIDs', 'did create'), handle);
  addWalletCommands(define(program, 'wallet', "keep a holder's credentials", 'wallet list --holder DID'), handle);
  addAnchorCommands(define(program, 'anchor', 'prove that data existed at a time', 'anchor add a.json'), handle);
  addContextCommands(define(program, 'context', 'keep the JSON-LD contexts that you trust', 'context pin URL'), handle);
}

function addContextCommands(context: Command, handle: Handle): void {
  const load = () => import('../commands/context.js');
  define(
    context,
    'pin <url>',
    'fetch a context and those it imports, print their digests, and keep them in the home',
    'context pin https://w3id.org/citizenship/v1',
    'context pin http://example.org/v1 --from v1.jsonld',
  )
    .option('--from <file|url>', 'take its content from here', filled)
    .option('--digest <digest>', 'refuse any other content than sha256-…', filled)
    .option('--update', 'replace a pin whose content has changed')
    .action(handle(async () => (await load()).pin));
  define(context, 'list', 'list the pinned contexts', 'context list').action(handle(async () => (await load()).list));
  define(context, 'show <url>', 'print one', 'context show URL').action(handle(async () => (await load()).show));
  define(context, 'remove <url>', 'stop trusting one', 'context remove URL').action(
    handle(async () => (await load()).remove),
  );
}

function addDidCommands(did: Command, handle: Handle): void {
  const load = () => import('../commands/did.js');
  define(did, 'create', 'make a DID with a new key', 'did create', 'did create --method web --domain issuer.example')
    .option('--method <name>', 'key, jwk, peer, web, or one in config.json', filled, 'key')
    .addOption(algorithmOption())
    .option('--domain <host>', 'where a did:web lives', filled)
    .option('--path <path>', 'its path there, such as users/alice', filled)
    .action(handle(async () => (await load()).create));
  define(did, 'list', "list the home's DIDs, oldest first", 'did list')
    .option('--keys', 'list each stored key as a did:key instead')
    .option('--limit <count>', 'the most to list', wholeNumber(1, 100_000), 1000)
    .action(handle(async () => (await load()).list));
  define(did, 'resolve <did>', "print a DID's document", 'did resolve did:web:issuer.example > did.json').action(
    handle(async () => (await load()).resolve),
  );
  define(did, 'rotate <did>', 'move a DID to a new key', 'did rotate did:web:issuer.example')
    .addOption(algorithmOption())
    .option('--compromised', 'remove the old key, and with it the validity of all that it signed')
    .action(handle(async () => (await load()).rotate));
  define(did, 'check <did>', "check a DID's keys against X.509 authorities", 'did check DID --root ca.pem')
    .option('--root <file>', 'PEM certificates of the authorities that you trust; may be repeated', repeated)
    .option('--registry <url>', 'a service that says whether a chain is trusted', filled)
    .option('--key <id>', 'check only this verification method; may be repeated', repeated)
    .option('--any', 'one trusted key is enough')
    .action(handle(async () => (await load()).check));
}

function addWalletCommands(wallet: Command, handle: Handle): void {
  const load = () => import('../commands/wallet.js');
  const forHolder = (usage: string, description: string, example: string) =>
    define(wallet, usage, description, `wallet ${example} --holder DID`).requiredOption(
      '--holder <did>',
      'whose wallet',
      filled,
    );
  forHolder('add <file>', 'store a credential, unverified, and print its record id', 'add badge.json')
    .option('--tag <tag>', 'may be repeated', repeated)
    .action(handle(async () => (await load()).add));
  forHolder('list', 'list the credentials', 'list --type Badge')
    .option('--type <type>', 'only of this type', filled)
    .option('--issuer <did>', 'only from this issuer', filled)
    .option('--tag <tag>', 'only with this tag', filled)
    .option('--current', 'only those within their dates')
    .action(handle(async () => (await load()).list));
  forHolder('get <record>', 'print a credential', 'get RECORD').action(handle(async () => (await load()).get));
  forHolder('delete <record>', 'delete one', 'delete RECORD').action(handle(async () => (await load()).remove));
}

function addAnchorCommands(anchor: Command, handle: Handle): void {
  const load = () => import('../commands/anchor.js');
  define(anchor, 'add <file>', 'anchor JSON or a credential, and print the ref', 'anchor add badge.json > ref.json')
    .option('--chain <id>', 'local:main, or one in config.json', filled, 'local:main')
    .action(handle(async () => (await load()).add));
  define(anchor, 'verify <file>', 'check data against its ref', 'anchor verify badge.json --ref ref.json')
    .requiredOption('--ref <file>', 'what "anchor add" printed')
    .action(handle(async () => (await load()).verify));
}
