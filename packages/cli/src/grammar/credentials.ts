// The arguments of the commands that make and judge credentials.
import { type Command, Option } from 'commander';
import { define, filled, type Handle, repeated, wholeNumber } from './define.js';

const formatOption = (...more: string[]) =>
  new Option('--format <format>', 'the wire form').choices(['vc-ld', 'vc-jwt', 'vc-cose', 'sd-jwt-vc', ...more]);
const sheetOption = (flags: string, description: string) => new Option(flags, description).conflicts('subject');

export function addCredentialCommands(program: Command, handle: Handle): void {
  define(
    program,
    'verify <file>',
    'check a credential, presentation, baked badge or JSON Lines: exit 0 valid, 1 invalid, 2 wrong use, 3 could not check',
    'verify badge.json --trust did:web:issuer.example',
    'verify badge.png',
    'verify badges.jsonl --json',
    'verify shown.txt --challenge 7f3a9c --domain bank.example --json',
    'verify response.cbor --root authority.pem --session-transcript session.cbor',
  )
    .option('--at <time>', 'judge dates as of this time, such as 2030-01-31T12:00:00Z')
    .option('--trust <did>', 'accept only this issuer; may be repeated', repeated)
    .option('--root <file>', 'accept only signers under this certificate, PEM or DER; may be repeated', repeated)
    .option('--session-transcript <file>', 'for an mdoc response: your own, as CBOR, hex or base64url', filled)
    .option('--reader-key <file>', 'for an mdoc response with a MAC: your private key, as a JWK or PEM', filled)
    .option('--challenge <text>', 'the one-time value that you gave the holder', filled)
    .option('--domain <text>', 'your own identifier, as you gave it to the holder', filled)
    .option('--key <id>', 'accept only a credential signed by this key; may be repeated', repeated)
    .option('--name-by <url>', 'name JSON-LD claims by this bundled or pinned context; may be repeated', repeated)
    .option('--no-status', 'do not check revocation or suspension')
    .option('--strict', 'refuse a departure from a specification, or a claim whose name is in doubt')
    .option('--lines', 'read a credential from each line; default: detected')
    .action(handle(async () => (await import('../commands/verify.js')).verify));

  define(
    program,
    'inspect <file>',
    'decode a credential or presentation without checking it',
    'inspect badge.jwt',
  ).action(handle(async () => (await import('../commands/inspect.js')).inspect));

  define(
    program,
    'issue',
    'issue a credential, or one for each row of a spreadsheet',
    'issue --issuer DID --type Badge --subject me.json --expires-in 365d --revocable > badge.json',
    'issue --issuer DID --type Badge --csv staff.csv --format sd-jwt-vc > badges.jsonl',
    'issue --issuer DID --type Diploma --csv graduates.xlsx --map "Matric No.=studentId" --map Notes= --check-only',
  )
    .requiredOption('--issuer <did>', 'a DID of this home', filled)
    .requiredOption('--type <type>', 'the type of credential; may be repeated', repeated)
    .addOption(new Option('--subject <file>', 'the claims, as a JSON object').conflicts('csv'))
    .option('--csv <file>', 'a CSV file or .xlsx workbook with a row for each credential; prints JSON Lines')
    .option('--name <text>', "the credential's name, which wallets show", filled)
    .option('--issuer-name <text>', "the issuer's name, which wallets show", filled)
    .addOption(formatOption('mdoc'))
    .option('--certificates <file>', "for sd-jwt-vc and mdoc: the chain for the issuer's key, its own first", filled)
    .option('--revocable', 'let it be revoked and suspended')
    .option('--index <claim>', 'let the register find it by this claim; may be repeated', repeated)
    .option('--batch <label>', "its label in the register; a spreadsheet's default is the time", filled)
    .option('--valid-from <time>', 'default: now')
    .option('--valid-until <time>', 'default: for ever')
    .addOption(new Option('--expires-in <length>', 'such as 90min, 12h, 30d, 6mo or 1y').conflicts('validUntil'))
    .option('--schema <file|url|url=file>', 'a JSON Schema that the claims must fit; it types cells too', filled)
    .option('--suite <name>', 'the proof suite, such as eddsa-jcs-2022', filled)
    .addOption(
      new Option('--holder-key <file>', 'for sd-jwt-vc and mdoc: the public JWK to bind it to').conflicts('csv'),
    )
    .option(
      '--element-type <namespace/element=type>',
      'for mdoc: bytes, full-date or date-time; may be repeated',
      repeated,
    )
    .addOption(new Option('--data-model <version>', 'default: 2.0').choices(['1.1', '2.0']))
    .addOption(new Option('--delimiter <sign>', 'of the CSV; default: detected').choices([',', ';', '|', 'tab']))
    .option('--encoding <name>', 'of the CSV, such as windows-1250; default: detected', filled)
    .option('--header-line <number>', 'the line of the sheet with the column names', wholeNumber(1, 1000))
    .addOption(
      sheetOption('--worksheet <name>', 'the sheet of a workbook; default: the one with a table').argParser(filled),
    )
    .addOption(
      sheetOption('--map <column=claim>', 'name a claim, or leave out COLUMN=; may be repeated').argParser(repeated),
    )
    .addOption(sheetOption('--decimal <sign>', 'settles numbers such as 1,200').choices(['point', 'comma']))
    .addOption(sheetOption('--date-order <order>', 'settles dates such as 01/02/2030').choices(['dmy', 'mdy']))
    .addOption(sheetOption('--suspendable', 'give revocable Open Badges a second status entry, against the standard'))
    .addOption(sheetOption('--check-only', 'check every row, and issue nothing'))
    .action(handle(async () => (await import('../commands/issue.js')).issue));

  define(
    program,
    'bake <file>',
    'put an Open Badge into a PNG or SVG',
    'bake badge.json --image art.png --out badge.png',
  )
    .requiredOption('--image <file>', 'the picture, which is not signed', filled)
    .option('--out <file>', 'default: standard output', filled)
    .option('--replace', 'overwrite a badge in the image, and the file at --out')
    .action(handle(async () => (await import('../commands/bake.js')).bake));

  define(
    program,
    'present [files...]',
    'show credentials to one verifier, as their holder',
    'present id.txt --holder DID --challenge 7f3a9c --domain bank.example --reveal identity.fullName',
  )
    .requiredOption('--holder <did>', 'a DID of this home', filled)
    .requiredOption('--challenge <text>', "the verifier's one-time value", filled)
    .option('--domain <text>', "the verifier's identifier", filled)
    .option('--record <id>', "a credential in the holder's wallet; may be repeated", repeated)
    .option('--reveal <path>', 'show only this claim; may be repeated', repeated)
    .addOption(formatOption())
    .action(handle(async () => (await import('../commands/present.js')).present));

  for (const [change, description] of [
    ['revoke', 'make a revocable credential invalid for good'],
    ['suspend', 'make a revocable credential invalid until it is reinstated'],
    ['reinstate', 'lift a suspension'],
  ] as const) {
    define(program, `${change} <file-or-id>`, description, `${change} badge.json`, `${change} urn:uuid:… --reason TEXT`)
      .option('--issuer <did>', 'whose credential, where several DIDs have used the id', filled)
      .action(handle(async () => (await import('../commands/change-status.js')).changeStatus(change)));
  }
}
