import type { KeyLog } from '@wstap/formats';
import { type Command, Option } from 'commander';
import { checkFailures, type FailOn, failOnOption } from '../failures.ts';
import { addCodeFlags, type CodeFlags } from '../options.ts';
import { withPlainBody } from '../refusal-body.ts';
import { knownTeamCodes } from '../team-codes.ts';
import { printableJson, Terminal, warn } from '../terminal.ts';

type InspectFlags = CodeFlags & {
  json?: boolean;
  messages?: boolean;
  credentials?: boolean;
  markdown?: boolean;
  failOn?: FailOn;
  keylog?: string;
};

/** A client signs in early, and searching all of a long capture for secrets would take longer than reading it. */
const SIGN_IN_FRAMES = 64;

const EXAMPLES = `
Examples:
  wstap inspect capture.pcapng
  wstap inspect wss.pcap --keylog keys.log
  wstap inspect session.har.gz --json
  wstap inspect test-run.pcap --fail-on fault`;

export function defineInspect(program: Command): void {
  const command = program
    .command('inspect')
    .description('explain the connections in a HAR, pcap, NetLog, flow file, trace or wstap file')
    .argument('<file>', 'the capture, gzipped or not; - for standard input')
    .option('--keylog <file>', 'decrypt TLS with this SSLKEYLOGFILE')
    .addOption(failOnOption())
    .option('--credentials', 'do not redact credentials')
    .option('--messages', 'print whole messages as JSON lines')
    .addOption(
      new Option('--markdown', 'print a bug report, always redacted').conflicts([
        'credentials',
        'messages',
        'json',
      ]),
    )
    .option('--json', 'print JSON');
  addCodeFlags(command)
    .addHelpText('after', EXAMPLES)
    .action((path: string, flags: InspectFlags) => {
      if (flags.markdown) return report(path, flags);
      return (flags.messages ? listMessages : run)(path, flags);
    });
}

async function report(path: string, flags: InspectFlags): Promise<void> {
  const { printReports } = await import('../print-reports.ts');
  const { connections, warnings } = await printReports(
    path,
    await knownTeamCodes(flags),
    await keyLogOf(flags),
  );
  warnings.forEach(warn);
  if (flags.failOn) checkFailures(connections, flags.failOn);
}

async function keyLogOf({ keylog }: InspectFlags): Promise<KeyLog> {
  const { readKeyLog } = await import('../key-log-file.ts');
  return readKeyLog(keylog);
}

async function listMessages(path: string, flags: InspectFlags): Promise<void> {
  const [{ inspectFile }, { printMessages, withRereadable }, { maskConnection }] = await Promise.all([
    import('../inspect-file.ts'),
    import('../print-messages.ts'),
    import('@wstap/api'),
  ]);
  const keyLog = await keyLogOf(flags);
  await withRereadable(path, async (file) => {
    const { connections, warnings } = await inspectFile(file, await knownTeamCodes(flags), keyLog);
    await printMessages(file, connections, Boolean(flags.credentials), keyLog);
    warnings.forEach(warn);
    if (flags.failOn)
      checkFailures(
        connections.map((each) => maskConnection(each).connection),
        flags.failOn,
      );
  });
}

async function run(path: string, flags: InspectFlags): Promise<void> {
  const [{ inspectFile }, { printConnections }, { CaptureSecrets }] = await Promise.all([
    import('../inspect-file.ts'),
    import('../print-connections.ts'),
    import('../../secrets/capture-secrets.ts'),
  ]);
  const secrets = new CaptureSecrets();
  const found = await inspectFile(
    path,
    await knownTeamCodes(flags),
    await keyLogOf(flags),
    (place, frame) => {
      if (frame.index < SIGN_IN_FRAMES && frame.from === 'client') secrets.learn(place, frame);
    },
  );
  const shown = flags.json ? found.connections : found.connections.map(withPlainBody);
  const connections = flags.credentials ? shown : secrets.mask(shown);
  const terminal = new Terminal(process.stdout);
  if (flags.json) terminal.line(printableJson({ connections, warnings: found.warnings }));
  else printConnections(terminal, connections);
  found.warnings.forEach(warn);
  if (flags.failOn) checkFailures(connections, flags.failOn);
}
