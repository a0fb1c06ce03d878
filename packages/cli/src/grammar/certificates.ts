// The arguments of the commands that make X.509 certificates.
import { isIP } from 'node:net';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { define, filled, type Handle } from './define.js';

function namePart(value: string): string {
  if (/^\P{Cc}{1,64}$/u.test(filled(value))) return value;
  throw new InvalidArgumentError('Give at most 64 characters, on one line.');
}

function countryCode(value: string): string {
  if (/^[A-Za-z]{2}$/.test(value)) return value.toUpperCase();
  throw new InvalidArgumentError('Give two letters, such as DE.');
}

function httpsUrl(value: string): string {
  const isPlain = /^https:\/\/[a-z\d.-]+(:\d+)?(\/[\w.~%/-]*)?$/.test(value) && URL.canParse(value);
  if (isPlain && !isIP(new URL(value).hostname)) return value;
  throw new InvalidArgumentError('Give a URL such as https://issuer.example: a host name in lower case, and no query.');
}

const named = (command: Command) =>
  command
    .requiredOption('--name <text>', 'the common name', namePart)
    .option('--organization <text>', 'the organization', namePart);
const placed = (command: Command) =>
  named(command)
    .requiredOption('--country <code>', 'two letters, such as DE', countryCode)
    .option('--state <text>', 'the state or province', namePart);
const ofDid = (command: Command) =>
  command
    .requiredOption('--did <did>', 'a DID of this home; for others to read what it signs, with a P-256 key', filled)
    .option('--key <id>', 'default: its current assertion key', filled)
    .option('--uri <url>', 'an alternative name, which becomes the "iss" of an SD-JWT VC', httpsUrl);

export function addCertificateCommands(program: Command, handle: Handle): void {
  const load = () => import('../commands/cert.js');
  const rootExample = 'cert root --name "Test Root" --country DE > root.pem';
  const cert = define(program, 'cert', 'make test certificates, and signing requests', rootExample);
  placed(define(cert, 'root', 'make a root for tests, with a new key that stays in this home', rootExample))
    .option('--uri <url>', 'where its owner is reached', httpsUrl)
    .addOption(new Option('--algorithm <name>', 'of its key').choices(['P-256', 'P-384']).default('P-256'))
    .option('--expires-in <length>', 'such as 30d, 6mo or 1y', filled, '5y')
    .action(handle(async () => (await load()).root));
  const signerExample = 'cert signer --did DID --root root.pem --name "Test Signer" > signer.pem';
  ofDid(named(define(cert, 'signer', "certify a DID's key under a test root", signerExample)))
    .requiredOption('--root <file>', 'what "cert root" printed', filled)
    .option('--expires-in <length>', 'such as 30d, 6mo or 1y', filled, '457d')
    .action(handle(async () => (await load()).signer));
  const requestExample = 'cert request --did DID --name "Licence Office" --country DE > signer.csr';
  ofDid(placed(define(cert, 'request', "ask an authority to certify a DID's key", requestExample))).action(
    handle(async () => (await load()).request),
  );
}
