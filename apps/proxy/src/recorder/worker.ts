import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import type { Batch } from '../contracts/batch.ts';
import { Bus } from '../contracts/bus.ts';
import type { CaptureInput } from '../contracts/capture-input.ts';
import type { RecorderNews, RecorderThread, RecorderThreadData } from '../contracts/recorder-thread.ts';
import { connectThread } from '../contracts/rpc.ts';
import { openStore } from '../store/open-store.ts';
import { listRules, removeTemporaryRules, saveRuleFile } from '../store/rules.ts';
import { listSessions, sessionNamed } from '../store/sessions.ts';
import type { Store } from '../store/store.ts';
import { mergeTeamCodes } from '../store/team-codes.ts';
import { yieldToRelay } from '../thread-priority.ts';
import { clearable, unmarked } from './clearing.ts';
import type { Follower } from './following/follower.ts';
import { Liveness } from './liveness.ts';
import { Recorder } from './recorder.ts';

yieldToRelay();
const data = workerData as RecorderThreadData;
const bus = new Bus(data.busName);
const shared = data.location.databaseUrl !== undefined;
let store: Store;
let recorder: Recorder;
let follower: Follower | undefined;
let liveness: Liveness | undefined;

const functions: RecorderThread = {
  async open(teamCodes, sessionName) {
    store = await openStore(data.location, (message) => void main.notice.asEvent(message));
    recorder = new Recorder(store, bus, data.limits, {
      notice: (message) => void main.notice.asEvent(message),
      revised: (connections) => void main.revised.asEvent(connections),
      ended: (connections) => void main.endedAsJson.asEvent(JSON.stringify(connections)),
    });
    await mergeTeamCodes(store.documents, teamCodes);
    if (teamCodes.length > 0) bus.publish({ type: 'stale', topic: 'team-codes' });
    await recorder.loadTeamCodes();
    await recorder.recover(data.nodeId, !shared);
    if (shared)
      liveness = new Liveness(store, data.nodeId, {
        async died(id) {
          await recorder.recover(id, false);
          await removeTemporaryRules(store.documents, id);
          bus.publish({ type: 'stale', topic: 'rules' });
        },
        mistakenForDead: () => recorder.refresh(),
      });
    await liveness?.beat();
    data.batches.on('message', async (batch: Batch) => {
      await recorder.ingest(batch);
      data.batches.postMessage(batch.buffer, [batch.buffer]);
    });

    const session = await sessionNamed(store.documents, sessionName);
    const taps = (await store.documents.list('tap')).filter(
      ({ nodeId }) => !shared || nodeId === data.nodeId,
    );
    return {
      sessionId: session.id,
      taps,
      empty: !shared && taps.length === 0 && !(await hasOwnConnections()),
    };
  },
  async liveSession(id) {
    if (await store.documents.get('session', id)) return id;
    const session = await sessionNamed(store.documents, undefined);
    bus.publish({ type: 'stale', topic: 'sessions' });
    return session.id;
  },
  teamCodes: () => store.documents.list('team-code').catch(() => []),
  storageStatus: () => recorder.writer.status,
  checkCap: (bytes) => recorder.writer.checkCap(bytes),
  async openRules(sessionId, file, temporary) {
    await removeTemporaryRules(store.documents, shared ? data.nodeId : null);
    if (file) await saveRuleFile(store.documents, sessionId, file, temporary ? data.nodeId : undefined);
    return (await store.documents.get('rule-hits', data.nodeId))?.hits ?? {};
  },
  storedRules: async () => ({
    rules: await listRules(store.documents),
    sessions: await listSessions(store.documents),
  }),
  async saveRuleHits(hits) {
    await store.documents.put('rule-hits', { id: data.nodeId, hits });
    bus.publish({ type: 'stale', topic: 'rules' });
  },
  saveTap: (settings) => store.documents.put('tap', settings),
  removeTap: (id) => store.documents.remove('tap', id),
  removeConnections: (ids) => recorder.remove([ids]),
  emptySession: (sessionId) => recorder.remove(store.connections.idPages({ sessionId })),
  async clearSession(sessionId) {
    await recorder.flush();
    await recorder.remove(clearable(store, sessionId));
  },
  async clearDemo() {
    await recorder.flush();
    const ids: string[] = [];
    const demo = { source: 'demo', nodeId: shared ? data.nodeId : undefined } as const;
    for await (const page of store.connections.idPages(demo)) ids.push(...(await unmarked(store, page)));
    if (ids.length > 0) await recorder.remove([ids]);
  },
  addReports: (key, reports) => recorder.addReports(key, reports),
  compressionHistory: (id, side) => recorder.compressionHistory(id, side),
  async followCapture({ sessionId, name }) {
    const { Follower } = await import('./following/follower.ts');
    const place = { sessionId, nodeId: data.nodeId, file: name };
    follower ??= new Follower(recorder, store, place, main, (message) => void main.notice.asEvent(message));
    return follower.read();
  },
  flush: () => recorder.flush(),
  async close() {
    liveness?.stop();
    await recorder?.flush();
    if (liveness)
      await removeTemporaryRules(store.documents, data.nodeId).then(
        () => bus.publish({ type: 'stale', topic: 'rules' }),
        () => {},
      );
    await recorder?.writer.close();
    await store?.close();
  },
};

async function hasOwnConnections(): Promise<boolean> {
  const { done } = await store.connections.idPages({ notSource: 'demo' }).next();
  return !done;
}

const main = connectThread<RecorderNews & CaptureInput>(parentPort as MessagePort, functions);
connectThread(data.http, functions);
