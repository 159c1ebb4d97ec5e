import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import open from 'open';
import { Wstap, type WstapOptions } from '../wstap.ts';
import { dataPath } from './data-path.ts';
import { endingLine } from './ending-line.ts';
import type { RecordingFlags } from './options.ts';
import { teamCodesInFile } from './team-codes.ts';
import { escapeControls, type Terminal } from './terminal.ts';

/** The build puts every module directly in one folder, beside the workers and the dashboard. */
const BUNDLE_FOLDER = fileURLToPath(new URL('.', import.meta.url));

/** Starts wstap for a command, prints the link, and stops it on Ctrl-C. */
export async function launch(
  flags: RecordingFlags,
  terminal: Terminal,
  options: Partial<WstapOptions>,
): Promise<Wstap> {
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
  const quit = (): void => void starting.then((wstap) => wstap.stop()).finally(() => process.exit());
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, quit);

  const wstap = await starting;
  terminal.line(`Dashboard  ${terminal.paint('cyan', wstap.link)}`);
  // Without a browser to open, the printed link serves.
  if (flags.open && process.stdout.isTTY && process.stdin.isTTY && !process.env.CI)
    open(wstap.link).catch(() => {});
  return wstap;
}
