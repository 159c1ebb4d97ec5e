import type { Command } from 'commander';
import { addRecordingFlags } from '../options.ts';
import { Terminal } from '../terminal.ts';

const EXAMPLES = `
Examples:
  wstap open capture.pcapng
  wstap open wss.pcap --keylog keys.log
  ssh host tcpdump -i any -U --immediate-mode -w - port 8080 | wstap open -`;

export function defineOpen(program: Command): void {
  const command = program
    .command('open')
    .description('show a capture in the dashboard, live if it is still being written')
    .argument('<file>', 'the capture, or a FIFO; - for standard input')
    .option('--keylog <file>', 'decrypt TLS with this SSLKEYLOGFILE, which may still grow');
  addRecordingFlags(command)
    .addHelpText('after', EXAMPLES)
    .action((path: string, flags: { keylog?: string }) => run(path, flags.keylog, command));
}

async function run(path: string, keyLogPath: string | undefined, command: Command): Promise<void> {
  if (path === '-' && process.stdin.isTTY) command.error('Pipe a capture into wstap open -, or name a file.');
  const [{ OpenedCapture }, { showCapture }, { launchBeside, openBrowser }] = await Promise.all([
    import('../open/opened-capture.ts'),
    import('../open/show-capture.ts'),
    import('../launch.ts'),
  ]);
  const capture = new OpenedCapture(path, keyLogPath);
  const terminal = new Terminal(process.stdout);
  const page = `/traffic?opened=${Date.now()}`;
  let showing: Promise<void> | undefined;
  const finish = async (): Promise<void> => {
    capture.stopped = true;
    await showing?.catch(() => {});
  };
  try {
    const { wstap } = await launchBeside(command, terminal, {
      capture: { input: capture, finish },
      browser: false,
      page,
    });
    showing = showCapture(capture, wstap.captureReaders, terminal, () => openBrowser(command, wstap, page));
    await showing.catch(async (error: unknown) => {
      await wstap.stop();
      throw error;
    });
  } catch (error) {
    // A pipe that is still open would keep the process from exiting.
    capture.close();
    throw error;
  }
}
