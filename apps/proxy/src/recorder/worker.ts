import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import type { StorageStatus } from '@wstap/api';
import type { TeamCode } from '@wstap/protocol';
import { v7 as newId } from 'uuid';
import { mergeTeamCodes } from '../codes/team-codes.ts';
import { migrate } from '../store/migrations.ts';
import { SqliteDatabase } from '../store/sqlite.ts';
import { Store } from '../store/store.ts';
import type { TapSettings } from '../tap/tap.ts';
import { Bus } from '../threads/bus.ts';
import { yieldToRelay } from '../threads/priority.ts';
import { connectThread } from '../threads/rpc.ts';
import { messageOf, UserError, userErrorCode } from '../user-error.ts';
import type { Batch } from './batch.ts';
import type { RecorderLimits } from './limits.ts';
import { Recorder, type RecorderListener } from './recorder.ts';

export interface RecorderThreadData {
  storeFile: string;
  busName: string;
  limits: RecorderLimits;
  batches: MessagePort;
  /** Leads to the HTTP thread. */
  http: MessagePort;
}

export interface OpenedStore {
  sessionId: string;
  taps: TapSettings[];
  /** It holds nothing of the user's own. */
  empty: boolean;
}

export interface RecorderThread {
  open(teamCodes: Required<TeamCode>[]): Promise<OpenedStore>;
  storageStatus(): StorageStatus;
  checkCap(bytesWritten: number): Promise<void>;
  saveTap(settings: TapSettings): Promise<void>;
  removeTap(id: string): Promise<void>;
  removeConnections(ids: string[]): Promise<void>;
  /** Removes the demo's connections, except for the newest `keep`. */
  trimDemo(keep: number): Promise<void>;
  close(): Promise<void>;
}

yieldToRelay();
const data = workerData as RecorderThreadData;
let store: Store;
let recorder: Recorder;

const functions: RecorderThread = {
  async open(teamCodes) {
    store = await openStore();
    await mergeTeamCodes(store.documents, teamCodes);
    recorder = new Recorder(store, new Bus(data.busName), data.limits, {
      notice: (message) => void main.notice.asEvent(message),
      ended: (connections) => void main.ended.asEvent(connections),
    });
    await recorder.recover();
    await (teamCodes.length > 0 ? recorder.applyTeamCodes() : recorder.writer.diagnostician.loadTeamCodes());
    data.batches.on('message', async (batch: Batch) => {
      await recorder.ingest(batch);
      data.batches.postMessage(batch.buffer, [batch.buffer]);
    });

    const [session = { id: newId(), name: 'Default' }] = await store.documents.list('session');
    await store.documents.put('session', session);
    const taps = await store.documents.list('tap');
    return { sessionId: session.id, taps, empty: taps.length === 0 && !(await hasOwnConnections()) };
  },
  checkCap: (bytes) => recorder.writer.checkCap(bytes),
  storageStatus: () => recorder.writer.status,
  saveTap: (settings) => store.documents.put('tap', settings),
  removeTap: (id) => store.documents.remove('tap', id),
  removeConnections: (ids) => recorder.remove(ids),
  async trimDemo(keep) {
    await recorder.flush();
    const ids: string[] = [];
    for await (const { id } of store.connections({ source: 'demo' })) ids.push(id);
    if (ids.length > keep) await recorder.remove(ids.slice(keep));
  },
  async close() {
    await recorder.flush();
    await recorder.writer.close();
    await store.close();
  },
};

async function openStore(): Promise<Store> {
  try {
    const database = new SqliteDatabase(data.storeFile);
    await migrate(database);
    return new Store(database);
  } catch (error) {
    if (userErrorCode(error)) throw error;
    throw new UserError(
      'unavailable',
      `Cannot open ${data.storeFile}: ${messageOf(error)}. Move it away, or use another folder with --data.`,
    );
  }
}

async function hasOwnConnections(): Promise<boolean> {
  for await (const { source } of store.connections()) if (source !== 'demo') return true;
  return false;
}

const main = connectThread<RecorderListener>(parentPort as MessagePort, functions);
connectThread(data.http, functions);
