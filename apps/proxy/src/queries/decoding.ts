import type { Connection, DecodedMessage } from '@wstap/api';
import { decodeMessage } from '@wstap/decoders';
import type { Frame } from '@wstap/protocol';
import type { SegmentReader } from '../store/segment.ts';
import type { Store } from '../store/store.ts';

const FRAMES_LOOKED_BACK = 24;
const MAX_EARLIER_BYTES = 4096;

/** Decodes the messages of one connection. */
export class Decoding {
  private segment: SegmentReader | null = null;

  constructor(
    private readonly store: Store,
    private readonly connection: Connection,
    private readonly decoder: string | undefined,
  ) {}

  decode(frame: Pick<Frame, 'index' | 'from' | 'text'>, message: Uint8Array): Promise<DecodedMessage> {
    const { url, subprotocol } = this.connection;
    return decodeMessage(
      message,
      { url, subprotocol, text: frame.text, earlier: () => this.earlier(frame) },
      this.decoder,
    );
  }

  private async earlier({ index, from }: Pick<Frame, 'index' | 'from'>): Promise<Uint8Array[]> {
    const messages: Uint8Array[] = [];
    for (let at = Math.max(0, index - FRAMES_LOOKED_BACK); at < index; at++) {
      if (!this.segment || at < this.segment.firstFrame || at >= this.segment.endFrame)
        this.segment = await this.store.segmentFrom(this.connection.id, at);
      const frame = this.segment && at >= this.segment.firstFrame ? this.segment.frame(at) : null;
      if (
        frame?.from === from &&
        frame.endsMessage &&
        (frame.message ?? frame.wire).length <= MAX_EARLIER_BYTES
      )
        messages.push(frame.message ?? frame.wire.payload);
    }
    return messages;
  }
}
