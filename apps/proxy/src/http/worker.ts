import { createServer } from 'node:http';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { type Address, listen } from '../net/address.ts';
import type { RecorderThread } from '../recorder/worker.ts';
import { SqliteDatabase } from '../store/sqlite.ts';
import { Store } from '../store/store.ts';
import { Bus } from '../threads/bus.ts';
import { yieldToRelay } from '../threads/priority.ts';
import { connectThread } from '../threads/rpc.ts';
import { Access } from './access.ts';
import { createApp } from './app.ts';
import { Feed } from './feed.ts';
import type { RelayThread, Services } from './route.ts';

export interface HttpThreadData {
  storeFile: string;
  busName: string;
  dashboardFolder: string;
  /** Leads to the recorder's thread. */
  recorder: MessagePort;
}

export interface HttpThread {
  /** Call once the store has been migrated. */
  listen(address: Address, token: string): Promise<Address>;
  close(): Promise<void>;
}

const UPLOAD_TIMEOUT_MS = 3_600_000;
/** Room for a pasted stack trace in a query. */
const MAX_HEADER_BYTES = 128 * 1024;

yieldToRelay();
const data = workerData as HttpThreadData;
let store: Store | undefined;

const functions: HttpThread = {
  listen(address, token) {
    store = new Store(new SqliteDatabase(data.storeFile));
    const services: Services = {
      store,
      relay,
      bus: new Bus(data.busName),
      recorder: connectThread<RecorderThread>(data.recorder, {}),
    };
    const access = new Access(token, address.host);
    const feed = new Feed(services, access);
    const server = createServer(
      { maxHeaderSize: MAX_HEADER_BYTES, requestTimeout: UPLOAD_TIMEOUT_MS },
      createApp(services, access, data.dashboardFolder),
    );
    server.on('upgrade', (request, socket, head) => feed.upgrade(request, socket, head));
    return listen(server, address, 'Stop what is using it, or choose another with --ui PORT.');
  },
  close: async () => store?.close(),
};

const relay = connectThread<RelayThread>(parentPort as MessagePort, functions);
