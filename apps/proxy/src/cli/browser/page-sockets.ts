import { setTimeout as sleep } from 'node:timers/promises';
import { type ClientReport, MAX_ERROR_LENGTH, MAX_STACK_LENGTH } from '@wstap/api';
import { headerValue } from '@wstap/protocol';
import type { DevTools } from './devtools.ts';
import { BINDING, hookMessage } from './page-hook.ts';
import type { Reporter } from './reporter.ts';
import { SourceMaps } from './source-maps.ts';

/** A page that is busy or going away may never hand its scripts over. */
const SOURCE_MAP_WAIT_MS = 5000;

type Observation = Omit<ClientReport, 'key'>;

interface PageSocket {
  url: string;
  /** Known once its handshake is sent. What is observed sooner waits. */
  key?: string | undefined;
  waiting: Promise<Observation>[];
}

/** The sockets of one page, frame or worker. */
interface Target {
  byRequest: Map<string, PageSocket>;
  byHookNumber: Map<string, PageSocket>;
  /** The browser announces a socket within its constructor, and the hook right after, which is what pairs them. */
  newest?: PageSocket | undefined;
}

interface BindingCall {
  name: string;
  payload: string;
  executionContextId: number;
}

/** Ties what the hook and the browser say of each socket to its Sec-WebSocket-Key, and reports it. */
export class PageSockets {
  private readonly targets = new Map<string, Target>();
  private readonly sourceMaps: SourceMaps;

  constructor(
    devTools: DevTools,
    private readonly reporter: Reporter,
  ) {
    this.sourceMaps = new SourceMaps(devTools);
    const on = <Params>(
      method: string,
      handle: (target: Target, params: Params & { requestId: string }) => void,
    ): void =>
      devTools.on<Params & { requestId: string }>(method, (params, sessionId) =>
        handle(this.target(sessionId), params),
      );

    on<{ url: string }>('Network.webSocketCreated', (target, { requestId, url }) => {
      target.newest = { url, waiting: [] };
      target.byRequest.set(requestId, target.newest);
    });
    on<{ request: { headers: Record<string, string> } }>(
      'Network.webSocketWillSendHandshakeRequest',
      ({ byRequest }, { requestId, request }) => this.identify(byRequest.get(requestId), request.headers),
    );
    on<{ errorMessage: string }>(
      'Network.webSocketFrameError',
      ({ byRequest }, { requestId, errorMessage }) =>
        this.observe(byRequest.get(requestId), { error: errorMessage.slice(0, MAX_ERROR_LENGTH) }),
    );
    on('Network.webSocketClosed', ({ byRequest }, { requestId }) => byRequest.delete(requestId));
    on<BindingCall>('Runtime.bindingCalled', (target, call) => this.hear(target, call));
    on('Runtime.executionContextsCleared', ({ byHookNumber }) => byHookNumber.clear());
    devTools.on<{ sessionId: string }>('Target.detachedFromTarget', ({ sessionId }) =>
      this.targets.delete(sessionId),
    );
  }

  private target(sessionId: string): Target {
    const target = this.targets.get(sessionId) ?? { byRequest: new Map(), byHookNumber: new Map() };
    this.targets.set(sessionId, target);
    return target;
  }

  private identify(socket: PageSocket | undefined, headers: Record<string, string>): void {
    const key = headerValue(Object.entries(headers), 'sec-websocket-key');
    if (!socket || !key) return;
    socket.key = key;
    this.reporter.expect(key);
    for (const observation of socket.waiting.splice(0)) this.reporter.send(key, observation);
  }

  private hear(target: Target, { name, payload, executionContextId }: BindingCall): void {
    const message = name === BINDING && readMessage(payload);
    if (!message) return;
    const { url, stack, event } = message;
    const number = `${executionContextId} ${message.socket}`;
    if (url !== undefined) {
      if (target.newest?.url === url) target.byHookNumber.set(number, target.newest);
      target.newest = undefined;
    }
    const socket = target.byHookNumber.get(number);
    if (stack !== undefined) this.observe(socket, this.closeCall(stack));
    if (!event) return;
    this.observe(socket, { event });
    target.byHookNumber.delete(number);
  }

  private async closeCall(raw: string): Promise<Observation> {
    const stack = raw.replace(/^.*wstap:hook.*\n/gm, '').slice(0, MAX_STACK_LENGTH);
    const traced = await Promise.race([
      this.sourceMaps.trace(stack),
      sleep(SOURCE_MAP_WAIT_MS, stack, { ref: false }),
    ]);
    return { call: 'close', stack: traced.slice(0, MAX_STACK_LENGTH) };
  }

  private observe(socket: PageSocket | undefined, observation: Observation | Promise<Observation>): void {
    if (socket?.key) this.reporter.send(socket.key, Promise.resolve(observation));
    else socket?.waiting.push(Promise.resolve(observation));
  }
}

function readMessage(payload: string): ReturnType<typeof hookMessage.parse> | null {
  try {
    return hookMessage.parse(JSON.parse(payload));
  } catch {
    return null;
  }
}
