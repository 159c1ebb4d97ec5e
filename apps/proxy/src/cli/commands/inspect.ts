import type { Connection } from '@wstap/api';
import { plural } from '@wstap/protocol';
import { type Command, Option } from 'commander';
import { UserError } from '../../user-error.ts';
import { addCodeFlags, type CodeFlags } from '../options.ts';
import { knownTeamCodes } from '../team-codes.ts';
import { printableJson, Terminal, warn } from '../terminal.ts';

/** A recording that merely stops says nothing against its connection. */
const FAILURES = {
  error: {
    what: 'broke the protocol',
    test: ({ findings }: Connection): boolean => findings.some(({ severity }) => severity === 'error'),
  },
  unclean: {
    what: 'did not close cleanly',
    test: ({ ending }: Connection): boolean => !['clean', 'unknown'].includes(ending?.outcome ?? 'unknown'),
  },
};

type InspectFlags = CodeFlags & { json?: boolean; credentials?: boolean; failOn?: keyof typeof FAILURES };

const EXAMPLES = `
Examples:
  wstap inspect capture.pcapng
  wstap inspect session.har.gz --json
  wstap inspect test-run.pcap --fail-on error`;

export function defineInspect(program: Command): void {
  const command = program
    .command('inspect')
    .description('explain the connections in a HAR, pcap, pcapng or wstap file')
    .argument('<file>', 'the capture, gzipped or not; - for standard input')
    .addOption(
      new Option(
        '--fail-on <what>',
        'exit with 1 on a protocol error, or on an ending that is not clean',
      ).choices(Object.keys(FAILURES)),
    )
    .option('--credentials', 'do not redact credentials')
    .option('--json', 'print JSON');
  addCodeFlags(command).addHelpText('after', EXAMPLES).action(run);
}

async function run(path: string, flags: InspectFlags): Promise<void> {
  const [{ inspectFile }, { printConnections }, { maskConnection }] = await Promise.all([
    import('../inspect-file.ts'),
    import('../print-connections.ts'),
    import('@wstap/api'),
  ]);
  const found = await inspectFile(path, await knownTeamCodes(flags));
  const connections = flags.credentials
    ? found.connections
    : found.connections.map((connection) => maskConnection(connection).connection);
  const terminal = new Terminal(process.stdout);
  if (flags.json) terminal.line(printableJson({ connections, warnings: found.warnings }));
  else printConnections(terminal, connections);
  found.warnings.forEach(warn);

  const failure = flags.failOn && FAILURES[flags.failOn];
  const failed = failure ? connections.filter(failure.test).length : 0;
  if (failed > 0) throw new UserError('invalid_request', `${plural(failed, 'connection')} ${failure?.what}.`);
}
