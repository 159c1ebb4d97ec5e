import { SourceMap, type SourceMapPayload } from 'node:module';
import { headerValue } from '@wstap/protocol';
import type { DevTools } from './devtools.ts';

const MAX_SCRIPTS = 10_000;
const CHUNK_BYTES = 4 * 1024 * 1024;
const MAX_MAP_BYTES = 128 * 1024 * 1024;
const MAP_COMMENT = '//# sourceMappingURL=';
const INLINE_MAP = /^data:application\/json[^,\s]{0,40};base64,/;
const PLACE = /(https?:\/\/\S+):(\d+):(\d+)(?=\)?$)/;

interface Response {
  requestId: string;
  type: string;
  frameId?: string;
  response: { url: string; headers: Record<string, string> };
}

interface Chunk {
  data: string;
  base64Encoded: boolean;
  eof: boolean;
}

interface LoadedMap {
  map: SourceMap;
  /** What its sources' names are relative to. */
  base: URL;
}

interface Script {
  url: string;
  sessionId: string;
  requestId: string;
  frameId: string | undefined;
  /** Its map's URL, if a header gave that. */
  announced: string | null;
  loaded?: Promise<LoadedMap | null>;
}

/** Scripts' source maps. Each is read only once a `close()` has been called from its script. */
export class SourceMaps {
  private readonly scripts = new Map<string, Script>();

  constructor(private readonly devTools: DevTools) {
    devTools.on<Response>('Network.responseReceived', ({ requestId, type, frameId, response }, sessionId) => {
      if (type !== 'Script') return;
      const { url, headers } = response;
      const announced = headerValue(Object.entries(headers), 'sourcemap');
      this.scripts.set(url, { url, sessionId, requestId, frameId, announced });
      if (this.scripts.size > MAX_SCRIPTS) this.scripts.delete(this.scripts.keys().next().value as string);
    });
  }

  /** A V8 stack text, with each place that has a map turned into its place in the source. */
  async trace(stack: string): Promise<string> {
    const frames = stack.split('\n').map((frame) => this.traceFrame(frame).catch(() => frame));
    return (await Promise.all(frames)).join('\n');
  }

  private async traceFrame(frame: string): Promise<string> {
    const [place = '', url = '', line, column] = PLACE.exec(frame) ?? [];
    const script = this.scripts.get(url);
    if (!script) return frame;
    script.loaded ??= this.load(script);
    const loaded = await script.loaded;
    const entry = loaded?.map.findEntry(Number(line) - 1, Number(column) - 1);
    if (!entry || !('originalSource' in entry) || !entry.originalSource) return frame;
    const source = new URL(entry.originalSource, loaded?.base);
    return frame.replace(place, () => `${source}:${entry.originalLine + 1}:${entry.originalColumn + 1}`);
  }

  private async load(script: Script): Promise<LoadedMap | null> {
    const reference = script.announced ?? (await this.referenceIn(script));
    if (!reference) return null;
    if (INLINE_MAP.test(reference))
      return parseMap(Buffer.from(reference.replace(INLINE_MAP, ''), 'base64'), new URL(script.url));
    const url = new URL(reference, script.url);
    // A script must not be able to send the browser, with its cookies, to any other server.
    const bytes = url.origin === new URL(script.url).origin && (await this.fetch(url, script));
    return bytes ? parseMap(bytes, url) : null;
  }

  private async referenceIn({ requestId, sessionId }: Script): Promise<string | undefined> {
    const script = await this.devTools.send<{ body: string }>(
      'Network.getResponseBody',
      { requestId },
      sessionId,
    );
    const at = script?.body.lastIndexOf(MAP_COMMENT) ?? -1;
    return at < 0 ? undefined : /^(\S+)\s*$/.exec(script?.body.slice(at + MAP_COMMENT.length) ?? '')?.[1];
  }

  /** As DevTools does it: with the browser's cookies and proxy, and unseen by the page. */
  private async fetch(url: URL, { frameId, sessionId }: Script): Promise<Buffer | null> {
    const answer = await this.devTools.send<{ resource: { stream?: string } }>(
      'Network.loadNetworkResource',
      { frameId, url: url.href, options: { disableCache: false, includeCredentials: true } },
      sessionId,
    );
    const handle = answer?.resource.stream;
    if (!handle) return null;
    return this.read(handle, sessionId).finally(() => this.devTools.send('IO.close', { handle }, sessionId));
  }

  private async read(handle: string, sessionId: string): Promise<Buffer | null> {
    const chunks: Buffer[] = [];
    while (chunks.length * CHUNK_BYTES < MAX_MAP_BYTES) {
      const chunk = await this.devTools.send<Chunk>('IO.read', { handle, size: CHUNK_BYTES }, sessionId);
      if (!chunk) return null;
      chunks.push(Buffer.from(chunk.data, chunk.base64Encoded ? 'base64' : 'utf8'));
      if (chunk.eof) return Buffer.concat(chunks);
    }
    return null;
  }
}

/** Throws if it is no map, as when a server answers every path with its front page. */
function parseMap(bytes: Buffer, url: URL): LoadedMap {
  const payload: SourceMapPayload = JSON.parse(new TextDecoder().decode(bytes));
  const base = payload.sourceRoot ? new URL(payload.sourceRoot.replace(/\/?$/, '/'), url) : url;
  return { map: new SourceMap(payload), base };
}
