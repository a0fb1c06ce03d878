// The arguments of the commands for the register, the audit trail and erasure.
import { type Command, Option } from 'commander';
import { define, filled, type Handle, repeated, wholeNumber } from './define.js';

const withPeriod = (command: Command) =>
  command
    .option('--issuer <did>', 'only of this DID', filled)
    .option('--from <time>', 'only from this time or day on, in UTC', filled)
    .option('--until <time>', 'only before it', filled);

const withPage = (command: Command) =>
  command
    .option('--limit <number>', 'default: 100', wholeNumber(1, 1000))
    .option('--cursor <text>', 'go on after an earlier page', filled);

const withQuery = (command: Command) =>
  withPeriod(command)
    .option('--claim <name=value>', 'only with this value of an indexed claim; may be repeated', repeated)
    .option('--id <id>', 'only with this id', filled)
    .option('--subject-id <id>', 'only about this subject', filled)
    .option('--type <type>', 'only of this type', filled)
    .option('--batch <label>', 'only of this batch', filled)
    .addOption(new Option('--status <status>', 'only with this status').choices(['active', 'suspended', 'revoked']));

const withAuditQuery = (command: Command) =>
  withPeriod(command)
    .option('--action <name>', 'only this, such as credential.revoked', filled)
    .option('--by <actor>', 'only by this actor', filled)
    .option('--target <id>', 'only about this credential, DID or key', filled);

export function addRecordCommands(program: Command, handle: Handle): void {
  addIssuedCommands(define(program, 'issued', 'find and revoke what this home issued', 'issued list'), handle);
  addAuditCommands(define(program, 'audit', 'see who changed what, when and why', 'audit list'), handle);
  define(
    program,
    'erase',
    'show what is stored about a person; with --yes, erase it',
    'erase --claim email=ada@example.org --yes',
  )
    .option('--claim <name=value>', 'an indexed claim of theirs; repeat it where one is not unique', repeated)
    .option('--subject-id <id>', 'their DID, or other id as a subject', filled)
    .option('--credential-id <id>', 'a credential of theirs', filled)
    .option('--identity <id>', 'the id of their OpenID4VC identity', filled)
    .option('--yes', 'erase for good')
    .action(handle(async () => (await import('../commands/erase.js')).erase));
  define(program, 'prune', 'remove what has expired', 'prune', 'prune --expired-before 2025-01-01')
    .option('--expired-before <time>', 'also take credentials that expired before then out of the register', filled)
    .action(handle(async () => (await import('../commands/erase.js')).prune));
}

function addIssuedCommands(issued: Command, handle: Handle): void {
  const load = () => import('../commands/issued.js');
  withPage(
    withQuery(
      define(issued, 'list', 'list credentials, the newest first', 'issued list --claim email=ada@example.org'),
    ),
  ).action(handle(async () => (await load()).list));
  withQuery(define(issued, 'count', 'count them', 'issued count --status revoked')).action(
    handle(async () => (await load()).count),
  );
  withPeriod(
    define(issued, 'days', 'count what was issued and revoked on each day', 'issued days --from 2030-01-01'),
  ).action(handle(async () => (await load()).days));
  withQuery(
    define(
      issued,
      'revoke',
      'show how many match; with --count, revoke them for good',
      'issued revoke --batch 2030-spring',
      "issued revoke --batch 2030-spring --count 412 --reason 'wrong date'",
    ),
  )
    .option('--count <number>', 'how many you expect to match', wholeNumber(0, Number.MAX_SAFE_INTEGER))
    .action(handle(async () => (await load()).revoke));
  define(
    issued,
    'add <files...>',
    'record credentials that were issued before the register; a file may be JSON Lines',
    'issued add diplomas.jsonl --index email --batch 2029',
  )
    .option('--index <claim>', 'let them be found by this claim; may be repeated', repeated)
    .option('--batch <label>', 'a label for them', filled)
    .action(handle(async () => (await import('../commands/issued-add.js')).add));
}

function addAuditCommands(audit: Command, handle: Handle): void {
  const load = () => import('../commands/audit.js');
  withPage(
    withAuditQuery(define(audit, 'list', 'list entries, the newest first', 'audit list --action credential.revoked')),
  ).action(handle(async () => (await load()).list));
  define(audit, 'verify', 'check the chain, and print its head: exit 0 intact, 1 broken', 'audit verify > head.txt')
    .option('--head <head>', 'what an earlier check printed, which the chain must still hold', filled)
    .action(handle(async () => (await load()).verify));
  withAuditQuery(
    define(audit, 'export', 'print every entry, the oldest first', 'audit export --format csv > audit.csv'),
  )
    .addOption(new Option('--format <format>', 'default: jsonl').choices(['jsonl', 'csv']))
    .action(handle(async () => (await load()).exportAll));
}
