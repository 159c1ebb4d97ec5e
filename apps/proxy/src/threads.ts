import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { MessageChannel, type MessagePort, Worker } from 'node:worker_threads';
import { Bus } from './contracts/bus.ts';
import type { CaptureInput } from './contracts/capture-input.ts';
import type { NodeIdentity } from './contracts/node.ts';
import type { RecorderLimits } from './contracts/recorder-limits.ts';
import type {
  RecorderListener,
  RecorderNews,
  RecorderThread,
  RecorderThreadData,
} from './contracts/recorder-thread.ts';
import type { RelayThread } from './contracts/relay-thread.ts';
import { connectThread, type Remote } from './contracts/rpc.ts';
import type { HttpThread, HttpThreadData } from './contracts/server-thread.ts';
import type { StoreLocation } from './contracts/store-location.ts';
import { LogWriter } from './relay/log-writer.ts';

/** V8 lets garbage pile up in proportion to these, and by default it sizes them by the machine. */
const HEAP = { maxYoungGenerationSizeMb: 16, maxOldGenerationSizeMb: 1024 };

export interface ThreadOptions {
  /** Where the built workers and dashboard are. */
  bundleFolder: string;
  location: StoreLocation;
  node: NodeIdentity;
  limits: RecorderLimits;
  forRecorder: RecorderListener;
  forHttp: RelayThread;
  capture?: CaptureInput | undefined;
}

/** The main thread only relays. One worker analyses and writes; another serves the API, so a query slows neither. */
export class Threads {
  readonly recorder: Remote<RecorderThread>;
  readonly http: Remote<HttpThread>;
  readonly log: LogWriter;
  readonly bus: Bus;
  private readonly workers: Worker[] = [];

  constructor(private readonly options: ThreadOptions) {
    const shared = { location: options.location, ...options.node, busName: `wstap-${randomUUID()}` };
    const batches = new MessageChannel();
    const between = new MessageChannel();
    const recorderData: RecorderThreadData = {
      ...shared,
      limits: options.limits,
      batches: batches.port2,
      http: between.port1,
    };
    const httpData: HttpThreadData = {
      ...shared,
      recorder: between.port2,
      dashboardFolder: join(options.bundleFolder, 'dashboard'),
    };
    const capture: CaptureInput = {
      nextCaptureBytes: async () => options.capture?.nextCaptureBytes() ?? null,
      nextKeyLogBytes: async () => options.capture?.nextKeyLogBytes() ?? null,
    };
    const news: RecorderNews = {
      notice: options.forRecorder.notice,
      revised: (connections) => options.forRecorder.revised?.(connections),
      endedAsJson: (connections) => options.forRecorder.ended(JSON.parse(connections)),
    };
    this.recorder = connectThread(
      this.spawn('recorder-worker.js', recorderData, [batches.port2, between.port1]),
      { ...news, ...capture },
    );
    this.http = connectThread(this.spawn('http-worker.js', httpData, [between.port2]), {
      ...options.forHttp,
      ...capture,
    });
    this.log = new LogWriter(batches.port1, options.node);
    this.bus = new Bus(shared.busName);
  }

  /**
   * After a burst of connections V8 would put every later socket straight into its old space, where a closed one
   * keeps all that it points to. Call it once the workers have loaded, since a new flag voids Node's code cache.
   */
  keepNewObjectsYoung(): void {
    setFlagsFromString('--no-allocation-site-pretenuring');
  }

  async terminate(): Promise<void> {
    this.bus.close();
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }

  private spawn(file: string, workerData: object, transferList: MessagePort[]): Worker {
    const worker = new Worker(join(this.options.bundleFolder, file), {
      workerData,
      transferList,
      resourceLimits: HEAP,
    });
    this.workers.push(worker);
    return worker;
  }
}
