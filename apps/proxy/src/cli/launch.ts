import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import open from 'open';
import { isFree } from '../net/address.ts';
import { isInUse, readContact } from '../store/data-folder.ts';
import { userErrorCode } from '../user-error.ts';
import { Wstap } from '../wstap.ts';
import type { WstapOptions } from '../wstap-options.ts';
import { dataPath } from './data-path.ts';
import { endingLine, revisionLine } from './ending-line.ts';
import type { RecordingFlags } from './options.ts';
import { rulesOf } from './rules.ts';
import { teamCodesInFile } from './team-codes.ts';
import { escapeControls, type Terminal, warn } from './terminal.ts';

/** The build puts every module directly in one folder, beside the workers and the dashboard. */
const BUNDLE_FOLDER = fileURLToPath(new URL('.', import.meta.url));

export interface LaunchOptions extends Partial<WstapOptions> {
  /** Prints no link, opens no browser, leaves signals alone, and gives notices on standard error. */
  quiet?: boolean;
  /** False leaves it to the command to call `openBrowser`. */
  browser?: boolean;
  /** The dashboard's path and query that the link leads to. */
  page?: string;
}

export interface Control {
  /** Saves everything and exits. */
  quit(): void;
  /** What Ctrl-C does. A second one always quits. */
  onInterrupt: () => void;
}

export interface Launched extends Control {
  wstap: Wstap;
}

/** Has a signal call `finish` and exit, unless the command handles signals by itself. */
export function controlSignals(finish: () => Promise<void>, leaveSignals: boolean): Control {
  const quit = (): void => void finish().finally(() => process.stdout.write('', () => process.exit()));
  const control = { quit, onInterrupt: quit };
  const interrupt = (): void => {
    const { onInterrupt } = control;
    control.onInterrupt = quit;
    onInterrupt();
  };
  if (!leaveSignals) for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, interrupt);
  return control;
}

/** Starts wstap for a command, prints the link, and stops it on Ctrl-C. */
export async function launch(
  command: Command,
  terminal: Terminal,
  { quiet = false, browser = true, page, ...options }: LaunchOptions,
): Promise<Launched> {
  const flags = command.opts<RecordingFlags>();
  const launchedAt = Date.now();
  const starting = Wstap.start({
    bundleFolder: BUNDLE_FOLDER,
    dataFolder: dataPath(flags.data),
    teamCodes: await teamCodesInFile(flags.codes),
    rules: await rulesOf(command),
    ui: flags.ui,
    uiIdentity:
      flags.uiCert && flags.uiKey ? { cert: resolve(flags.uiCert), key: resolve(flags.uiKey) } : undefined,
    publicUrl: flags.publicUrl,
    session: flags.session,
    databaseUrl: flags.databaseUrl,
    nodeName: flags.nodeName,
    token: flags.token,
    limits: flags.maxDisk ? { storeBytes: flags.maxDisk } : {},
    onEnded: (connection) => terminal.line(endingLine(terminal, connection)),
    onRevised(connection) {
      const wasPrinted = !options.onEnded && (connection.endedAt ?? 0) >= launchedAt;
      if (wasPrinted) terminal.line(revisionLine(terminal, connection));
    },
    onNotice: quiet ? warn : (message) => terminal.line(terminal.paint('yellow', escapeControls(message))),
    ...options,
  });
  const control = controlSignals(
    () =>
      starting.then(
        (wstap) => wstap.stop(),
        () => {},
      ),
    quiet,
  );
  const wstap = await starting;
  if (quiet) return Object.assign(control, { wstap });
  terminal.line(`Dashboard  ${terminal.paint('cyan', linkTo(wstap, page))}`);
  if (flags.publicUrl) terminal.line(`Shared at  ${terminal.paint('cyan', flags.publicUrl)}`);
  if (browser && process.stdin.isTTY) openBrowser(command, wstap, page);
  return Object.assign(control, { wstap });
}

const linkTo = ({ link }: Wstap, page = '/'): string => link.replace('/#', `${page}#`);

/** Without a browser to open, the printed link serves. */
export function openBrowser(command: Command, wstap: Wstap, page?: string): void {
  if (command.opts<RecordingFlags>().open && process.stdout.isTTY && !process.env.CI)
    open(linkTo(wstap, page)).catch(() => {});
}

/** For commands that people run beside another wstap: where the defaults are taken, they make do without them. */
export async function launchBeside(
  command: Command,
  terminal: Terminal,
  options: LaunchOptions = {},
): Promise<Launched> {
  const { ui, data } = command.opts<RecordingFlags>();
  const defaultUi = command.getOptionValueSource('ui') === 'default';
  const start = async (anyPort: boolean): Promise<Launched> =>
    launch(command, terminal, {
      savedTaps: false,
      passing: true,
      dataFolder: data === undefined && isInUse(dataPath(data)) ? temporaryFolder() : dataPath(data),
      ui: defaultUi && (anyPort || !(await isFree(ui))) ? { ...ui, port: 0 } : ui,
      ...options,
    });
  // Commands that start together all find the folder and the port free, and only one gets them.
  return start(false).catch((error: unknown) =>
    userErrorCode(error) === 'conflict' ? start(true) : Promise.reject(error),
  );
}

/** For the wstap that others join. It makes do beside one that is about to exit with its command. */
export function launchAsMain(
  command: Command,
  terminal: Terminal,
  options: LaunchOptions,
): Promise<Launched> {
  const folder = dataPath(command.opts<RecordingFlags>().data);
  const isBorrowed = isInUse(folder) && readContact(folder)?.passing;
  return (isBorrowed ? launchBeside : launch)(command, terminal, options);
}

function temporaryFolder(): string {
  warn('Another wstap has the data folder, so this recording lasts only until exit. Keep it with --data.');
  const folder = mkdtempSync(join(tmpdir(), 'wstap-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
