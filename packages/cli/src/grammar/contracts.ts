// The arguments of the commands for contracts.
import { type Command, Option } from 'commander';
import { define, filled, type Handle, repeated } from './define.js';

export function addContractCommands(program: Command, handle: Handle): void {
  const contract = define(program, 'contract', "check a contract's dossier", 'contract verify dossier.json');
  define(
    contract,
    'verify <file>',
    'check a dossier and print its timeline: exit 0 valid, 1 invalid, 2 wrong use, 3 could not check',
    'contract verify dossier.json --run-by did:web:insurer.example',
    'contract verify dossier.json --timestamp-root rfc3161:example=root.pem',
    'contract verify dossier.json --no-anchors --json',
  )
    .option('--run-by <did>', 'the DID that must run the contract; default: any of its parties', filled)
    .option('--no-anchors', "do not ask a chain, so that the times are the runner's word")
    .option('--no-status', 'do not ask whether a contract that it shows as open has been ended since')
    .addOption(
      new Option(
        '--timestamp-root <chain=file>',
        "trust this certificate for a chain's RFC 3161 anchors; may be repeated",
      )
        .argParser<string[]>(repeated)
        .conflicts('anchors'),
    )
    .action(handle(async () => (await import('../commands/contract.js')).verify));
}
