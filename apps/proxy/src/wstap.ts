import type { Connection } from '@wstap/api';
import type { TeamCode } from '@wstap/protocol';
import { Demo } from './demo/demo.ts';
import type { RelayThread } from './http/route.ts';
import { type Address, formatAddress, reachable } from './net/address.ts';
import { SendQueues } from './net/send-queue.ts';
import { RECORDER_LIMITS, type RecorderLimits } from './recorder/limits.ts';
import { DataFolder } from './store/data-folder.ts';
import { type TapRequest, Taps } from './tap/taps.ts';
import { Threads } from './threads/threads.ts';

export interface WstapOptions {
  /** Where the built workers and dashboard are. */
  bundleFolder: string;
  dataFolder: string;
  ui: Address;
  /** In place of the one kept in the data folder. */
  token?: string | undefined;
  tap?: Omit<TapRequest, 'sessionId'> | undefined;
  demo?: boolean | 'when-empty';
  /** Added to the saved ones. */
  teamCodes?: Required<TeamCode>[] | undefined;
  limits?: Partial<RecorderLimits>;
  onEnded?(connection: Connection): void;
  onNotice?(message: string): void;
}

/** A running wstap: its taps, its recorder and its dashboard. */
export class Wstap {
  readonly token: string;
  readonly taps: Taps;
  /** The dashboard's origin, once started. */
  url = '';
  private readonly folder: DataFolder;
  private readonly threads: Threads;
  private readonly demo: Demo;
  private sessionId: string | null = null;
  private stopping: Promise<void> | null = null;

  static async start(options: WstapOptions): Promise<Wstap> {
    const wstap = new Wstap(options);
    try {
      await wstap.open();
      return wstap;
    } catch (error) {
      await wstap.stop();
      throw error;
    }
  }

  private constructor(private readonly options: WstapOptions) {
    this.folder = new DataFolder(options.dataFolder);
    this.token = options.token ?? this.folder.token();
    this.threads = new Threads({
      bundleFolder: options.bundleFolder,
      storeFile: this.folder.storeFile,
      limits: { ...RECORDER_LIMITS, ...options.limits },
      forRecorder: {
        notice: (message) => options.onNotice?.(message),
        ended: (connections) => connections.forEach((connection) => void options.onEnded?.(connection)),
      },
      forHttp: this.commands(),
    });
    const { log, recorder, bus } = this.threads;
    this.taps = new Taps(
      { log, queues: new SendQueues(), notify: (message) => options.onNotice?.(message) },
      {
        save: recorder.saveTap,
        remove: recorder.removeTap,
        changed: () => bus.publish({ type: 'stale', topic: 'taps' }),
      },
    );
    this.demo = new Demo({
      addTap: (request) => this.taps.add({ ...request, sessionId: this.sessionId ?? '' }),
      removeTap: (id) => this.taps.remove(id),
      trim: async (keep) => {
        await log.drain();
        await recorder.trimDemo(keep);
      },
    });
  }

  /** The link that opens the dashboard. A fragment is never sent to a server, or logged by one. */
  get link(): string {
    return `${this.url}/#token=${encodeURIComponent(this.token)}`;
  }

  /** Drops open connections, and saves everything. */
  stop(): Promise<void> {
    this.stopping ??= this.close();
    return this.stopping;
  }

  private async open(): Promise<void> {
    const { ui, tap, demo } = this.options;
    const { sessionId, taps, empty } = await this.threads.recorder.open(this.options.teamCodes ?? []);
    this.sessionId = sessionId;
    // Taps come first, so that whoever waits for the API to answer finds them listening.
    await this.taps.restore(taps, tap ? { ...tap, sessionId } : null);
    this.url = `http://${formatAddress(reachable(await this.threads.http.listen(ui, this.token)))}`;
    if (demo === true || (demo === 'when-empty' && empty && !tap)) await this.demo.start();
  }

  private async close(): Promise<void> {
    const { log, recorder, http } = this.threads;
    this.taps.stopAll();
    this.demo.stop();
    if (this.sessionId) {
      await log.drain();
      await http.close();
      await recorder.close();
    }
    await this.threads.terminate();
    this.folder.release();
  }

  private commands(): RelayThread {
    return {
      sessionId: () => this.sessionId ?? '',
      listTaps: () => this.taps.list(),
      addTap: (request) => this.taps.add({ ...request, sessionId: this.sessionId ?? '' }),
      removeTap: (id) => (id === this.demo.tapId ? this.demo.clear() : this.taps.remove(id)),
      startDemo: () => this.demo.start(),
      clearDemo: () => this.demo.clear(),
    };
  }
}
