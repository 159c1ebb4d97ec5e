import { type Connection, maskConnection } from '@wstap/api';
import type { Recording } from '@wstap/formats';
import type { AnalysedFrame } from '@wstap/protocol';
import type { Store } from '../store/store.ts';

/** Reads connections out of the store for a writer, one segment at a time. */
export async function* recordingsOf(
  store: Store,
  ids: readonly string[],
  withCredentials: boolean,
): AsyncGenerator<Recording> {
  for (const id of ids) {
    const connection = await store.connection(id);
    if (connection)
      yield {
        connection: withCredentials ? connection : maskConnection(connection).connection,
        frames: runsOf(store, connection),
      };
  }
}

/** Frames that come while it is being written are left out, so that the file agrees with itself. */
async function* runsOf(store: Store, { id, frameCount }: Connection): AsyncGenerator<AnalysedFrame[]> {
  for await (const segment of store.segments(id)) {
    if (segment.firstFrame >= frameCount) return;
    yield Array.from({ length: Math.min(frameCount, segment.endFrame) - segment.firstFrame }, (_, at) =>
      segment.frame(segment.firstFrame + at),
    );
  }
}
