import { type Connection, markdownReport } from '@wstap/api';
import type { KeyLog } from '@wstap/formats';
import type { TeamCode } from '@wstap/protocol';
import { CaptureSecrets } from '../secrets/capture-secrets.ts';
import { inspectFile } from './inspect-file.ts';

/** Prints a Markdown report for each connection of a capture. Its frames say which secrets a reason may repeat. */
export async function printReports(
  path: string,
  teamCodes: TeamCode[],
  keyLog: KeyLog,
): Promise<{ connections: Connection[]; warnings: string[] }> {
  const secrets = new CaptureSecrets();
  const found = await inspectFile(path, teamCodes, keyLog, (place, frame) => secrets.learn(place, frame));
  const connections = secrets.mask(found.connections);
  process.stdout.write(connections.map(markdownReport).join('\n'));
  return { ...found, connections };
}
