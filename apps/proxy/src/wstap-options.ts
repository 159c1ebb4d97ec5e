import type { Connection } from '@wstap/api';
import type { TeamCode } from '@wstap/protocol';
import type { CaptureInput } from './contracts/capture-input.ts';
import type { RecorderLimits } from './contracts/recorder-limits.ts';
import type { RuleFile } from './contracts/rules.ts';
import type { SiteOptions } from './contracts/server-thread.ts';
import type { TapRequest } from './contracts/taps.ts';
import type { ForwardOptions } from './relay/forward/proxy.ts';

export interface WstapOptions extends SiteOptions {
  /** Where the built workers and dashboard are. */
  bundleFolder: string;
  dataFolder: string;
  /** In place of the one kept in the data folder. */
  token?: string | undefined;
  /** The name of the session to record into. */
  session?: string | undefined;
  databaseUrl?: string | undefined;
  nodeName?: string | undefined;
  tap?: Omit<TapRequest, 'sessionId'> | undefined;
  forward?: ForwardOptions | undefined;
  /** It exits with the command that launched it, so other commands do not record into it. */
  passing?: boolean;
  /** False leaves the saved taps and the saved forward proxy stopped. */
  savedTaps?: boolean;
  demo?: boolean | 'when-empty';
  /** Added to the saved ones. */
  teamCodes?: Required<TeamCode>[] | undefined;
  /** For the session that it records into. They are kept, unless it is `passing`. */
  rules?: RuleFile | undefined;
  limits?: Partial<RecorderLimits>;
  /** What `captureReaders` read. `finish` ends the input, and resolves once they are done with it. */
  capture?: { input: CaptureInput; finish(): Promise<void> };
  onEnded?(connection: Connection): void;
  /** Later connections have given an ending another first cause. It may be from before this wstap started. */
  onRevised?(connection: Connection): void;
  onNotice?(message: string): void;
}
