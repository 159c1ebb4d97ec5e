import type { MessagePort } from 'node:worker_threads';
import type { Connection, ProgramReports, StorageStatus } from '@wstap/api';
import type { Side, TeamCode } from '@wstap/protocol';
import type { CaptureTarget } from './capture-input.ts';
import type { RecorderLimits } from './recorder-limits.ts';
import type { RuleFile, RuleHits, StoredRules } from './rules.ts';
import type { StoreLocation } from './store-location.ts';
import type { TapSettings } from './taps.ts';

export interface RecorderThreadData {
  location: StoreLocation;
  nodeId: string;
  busName: string;
  limits: RecorderLimits;
  batches: MessagePort;
  /** Leads to the HTTP thread. */
  http: MessagePort;
}

export interface OpenedStore {
  sessionId: string;
  /** This node's. */
  taps: TapSettings[];
  /** It holds nothing of the user's own. */
  empty: boolean;
}

export interface RecorderThread {
  open(teamCodes: Required<TeamCode>[], sessionName: string | undefined): Promise<OpenedStore>;
  /** The given session if it still exists, and otherwise another. */
  liveSession(id: string): Promise<string>;
  storageStatus(): StorageStatus;
  teamCodes(): Promise<TeamCode[]>;
  checkCap(bytesWritten: number): Promise<void>;
  /** Saves the rules of `--rules`, and returns this node's hits so far. */
  openRules(sessionId: string, file: RuleFile | undefined, temporary: boolean): Promise<RuleHits['hits']>;
  storedRules(): Promise<StoredRules>;
  saveRuleHits(hits: RuleHits['hits']): Promise<void>;
  saveTap(settings: TapSettings): Promise<void>;
  removeTap(id: string): Promise<void>;
  removeConnections(ids: string[]): Promise<void>;
  emptySession(sessionId: string): Promise<void>;
  /** Keeps what is open, pinned, labelled or annotated. */
  clearSession(sessionId: string): Promise<void>;
  /** Removes the demo's connections, except for any that are pinned or annotated. */
  clearDemo(): Promise<void>;
  /** Resolves with the id of the connection that has this Sec-WebSocket-Key, if there is one yet. */
  addReports(key: string, reports: ProgramReports): Promise<string | null>;
  compressionHistory(connectionId: string, side: Side): Uint8Array | null;
  /** Records the main thread's capture until its input ends. Returns how many connections there have been. */
  followCapture(target: CaptureTarget): Promise<number>;
  flush(): Promise<void>;
  close(): Promise<void>;
}

/** The same as it crosses to the main thread. Many connections cross faster as JSON than as a clone. */
export interface RecorderNews extends Required<Pick<RecorderListener, 'notice' | 'revised'>> {
  endedAsJson(connections: string): void;
}

export interface RecorderListener {
  ended(connections: Connection[]): void;
  /** Endings that were announced before, and that later ones have given another first cause. */
  revised?(connections: Connection[]): void;
  notice(message: string): void;
}
