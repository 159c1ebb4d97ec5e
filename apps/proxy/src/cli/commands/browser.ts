import { once } from 'node:events';
import type { Command } from 'commander';
import { addInterceptionFlags, interceptionSettings } from '../forward-flags.ts';
import { addRelayFlags, collect } from '../options.ts';
import { Terminal, warn } from '../terminal.ts';

const KEPT_LOG_LENGTH = 2000;

const EXAMPLES = `
Examples:
  wstap browser https://example.com
  wstap browser localhost:3000 --browser /opt/chrome/chrome`;

export function defineBrowser(program: Command): void {
  const command = program
    .command('browser')
    .description('open a browser whose WebSockets are all tapped')
    .argument('[url]', 'the page to open')
    .option('--browser <path>', 'the Chrome, Chromium or Edge to use (default: one that is installed)')
    .option('--browser-arg <flag>', 'pass a flag to it; repeatable', collect);
  addRelayFlags(addInterceptionFlags(command))
    .addHelpText('after', EXAMPLES)
    .action((url?: string) => run(url, command));
}

async function run(url: string | undefined, command: Command): Promise<void> {
  const [{ findBrowser }, { attachOrLaunch }, { openWatchedBrowser }, { Reporter }] = await Promise.all([
    import('../../relay/forward/browser.ts'),
    import('../attach.ts'),
    import('../browser/watched-browser.ts'),
    import('../browser/reporter.ts'),
  ]);
  const { browser, browserArg: args = [] } = command.opts<{ browser?: string; browserArg?: string[] }>();
  const program = findBrowser(browser);
  const terminal = new Terminal(process.stdout);
  const interception = interceptionSettings(command);
  const wstap = await attachOrLaunch(command, terminal);
  const { control } = wstap;
  const reporter = new Reporter(terminal, (report) => wstap.api.call('POST', '/client-reports', report));
  const printing = new Set<Promise<void>>();
  const giveUp = async (error: unknown): Promise<never> => {
    await wstap.finish();
    throw error;
  };
  const proxy = await wstap
    .leaseProxy({
      ...interception,
      via: 'browser',
      onEnded(connection) {
        const printed = reporter.printEnding(connection);
        printing.add(printed);
        void printed.then(() => printing.delete(printed));
      },
      onRevised: (connection) => void Promise.all(printing).then(() => reporter.printRevision(connection)),
      onLost() {
        warn('The running wstap has stopped, and the browser cannot go on without its proxy.');
        process.exitCode = 1;
        control.onInterrupt();
      },
    })
    .catch(giveUp);
  const quit = (): void =>
    void proxy
      .settle()
      .then(() => Promise.all(printing))
      .then(control.quit);
  if (process.getuid?.() === 0 && !args.includes('--no-sandbox')) {
    warn('Chromium does not run its sandbox as root, so it is started without one.');
    args.push('--no-sandbox');
  }
  const page = !url ? 'about:blank' : /^[a-z]+:(?!\d)/i.test(url) ? url : `http://${url}`;
  const settings = {
    proxyUrl: proxy.url,
    keyHash: proxy.keyHash,
    args,
  };
  const child = await openWatchedBrowser(program, settings, page, reporter).catch(giveUp);
  terminal.line(`Browser    ${program}`);

  let log = '';
  child.stderr?.setEncoding('utf8').on('data', (text: string) => {
    log = (log + text).slice(-KEPT_LOG_LENGTH);
  });
  const exited = once(child, 'exit');
  control.onInterrupt = (): void => {
    child.kill();
    void exited.then(quit);
  };
  const [status] = await exited;
  control.onInterrupt = control.quit;
  if (status && !child.killed) {
    warn(`The browser failed: ${log.trim().split('\n').at(-1) || `it exited with ${status}`}`);
    process.exitCode = 1;
    quit();
  } else if (!child.killed && !wstap.launched) quit();
  else if (!child.killed) terminal.line('The browser has closed. The dashboard stays up until Ctrl-C.');
}
