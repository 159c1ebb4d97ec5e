import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import open from 'open';
import { isFree } from '../net/address.ts';
import { DataFolder } from '../store/data-folder.ts';
import { userErrorCode } from '../user-error.ts';
import { Wstap, type WstapOptions } from '../wstap.ts';
import { dataPath } from './data-path.ts';
import { endingLine } from './ending-line.ts';
import type { RecordingFlags } from './options.ts';
import { teamCodesInFile } from './team-codes.ts';
import { escapeControls, type Terminal, warn } from './terminal.ts';

/** The build puts every module directly in one folder, beside the workers and the dashboard. */
const BUNDLE_FOLDER = fileURLToPath(new URL('.', import.meta.url));

export interface Launched {
  wstap: Wstap;
  /** Saves everything and exits. */
  quit(): void;
  /** What Ctrl-C does. A second one always quits. */
  onInterrupt: () => void;
}

/** Starts wstap for a command, prints the link, and stops it on Ctrl-C. */
export async function launch(
  command: Command,
  terminal: Terminal,
  options: Partial<WstapOptions>,
): Promise<Launched> {
  const flags = command.opts<RecordingFlags>();
  const starting = Wstap.start({
    bundleFolder: BUNDLE_FOLDER,
    dataFolder: dataPath(flags.data),
    teamCodes: await teamCodesInFile(flags.codes),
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
    onNotice: (message) => terminal.line(terminal.paint('yellow', escapeControls(message))),
    ...options,
  });
  const quit = (): void =>
    void starting.then((wstap) => wstap.stop()).finally(() => process.stdout.write('', () => process.exit()));
  const control = { quit, onInterrupt: quit };
  const interrupt = (): void => {
    const { onInterrupt } = control;
    control.onInterrupt = quit;
    onInterrupt();
  };
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, interrupt);

  const wstap = await starting;
  terminal.line(`Dashboard  ${terminal.paint('cyan', wstap.link)}`);
  if (flags.publicUrl) terminal.line(`Shared at  ${terminal.paint('cyan', flags.publicUrl)}`);
  // Without a browser to open, the printed link serves.
  if (flags.open && process.stdout.isTTY && process.stdin.isTTY && !process.env.CI)
    open(wstap.link).catch(() => {});
  return Object.assign(control, { wstap });
}

/** For commands that people run beside another wstap: where the defaults are taken, they make do without them. */
export async function launchBeside(
  command: Command,
  terminal: Terminal,
  options: Partial<WstapOptions> = {},
): Promise<Launched> {
  const { ui, data } = command.opts<RecordingFlags>();
  const portTaken = command.getOptionValueSource('ui') === 'default' && !(await isFree(ui));
  const dataFolder = data === undefined && isInUse(dataPath(data)) ? temporaryFolder() : dataPath(data);
  return launch(command, terminal, {
    savedTaps: false,
    dataFolder,
    ui: portTaken ? { ...ui, port: 0 } : ui,
    ...options,
  });
}

function isInUse(folder: string): boolean {
  try {
    new DataFolder(folder).release();
    return false;
  } catch (error) {
    return userErrorCode(error) === 'conflict';
  }
}

function temporaryFolder(): string {
  warn('Another wstap has the data folder, so this recording lasts only until exit. Keep it with --data.');
  const folder = mkdtempSync(join(tmpdir(), 'wstap-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
