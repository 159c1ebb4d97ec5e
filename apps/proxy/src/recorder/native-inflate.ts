import { isUtf8 } from 'node:buffer';
import { constants, createInflateRaw, type InflateRaw } from 'node:zlib';
import { type InflateShortcut, type OpenInflateShortcut, unmaskInto, type WireFrame } from '@wstap/protocol';

/*
 * Node's zlib is several times faster than the portable inflater, but has no public way to inflate one message
 * synchronously and keep the window. So this file reaches inside a stream, and declines whatever is out of the ordinary.
 */

const MAX_PAYLOAD_BYTES = 64 * 1024;
const MAX_MESSAGE_BYTES = 256 * 1024;
/** Messages are written one after another into a slab, since an allocation for each costs as much as inflating it. */
const SLAB_BYTES = 1024 * 1024;
/** What RFC 7692 7.2.2 has the receiver add, and one byte more, at which zlib must stop if the block ends there. */
const TAIL_AND_PROBE = Uint8Array.of(0x00, 0x00, 0xff, 0xff, 0x00);

interface Internals {
  _handle?: {
    writeSync?(
      flush: number,
      input: Uint8Array,
      at: number,
      length: number,
      output: Uint8Array,
      outputAt: number,
      room: number,
    ): void;
  } | null;
  /** After a write: the room left for output, and the input left unread. */
  _writeState?: Uint32Array;
}

class Workspace {
  readonly input = new Uint8Array(MAX_PAYLOAD_BYTES);
  readonly inputView = new DataView(this.input.buffer);
  slab: Uint8Array = new Uint8Array(0);
  used = 0;

  makeRoom(): void {
    if (this.slab.length - this.used >= MAX_MESSAGE_BYTES) return;
    this.slab = new Uint8Array(Buffer.allocUnsafeSlow(SLAB_BYTES).buffer);
    this.used = 0;
  }
}

class NativeInflate implements InflateShortcut {
  readonly isUtf8 = isUtf8;

  constructor(
    private readonly stream: InflateRaw & Internals,
    private readonly keepsWindow: boolean,
    private readonly space: Workspace,
  ) {}

  inflate(wire: WireFrame): Uint8Array | null {
    const { space } = this;
    if (wire.length === 0 || wire.length > MAX_PAYLOAD_BYTES) return null;
    unmaskInto(space.inputView, wire);
    space.makeRoom();
    const start = space.used;
    if (this.write(constants.Z_SYNC_FLUSH, space.input, wire.length) !== 0) return null;
    const end = space.used;
    if (this.write(constants.Z_BLOCK, TAIL_AND_PROBE, TAIL_AND_PROBE.length) !== 1 || space.used > end)
      return null;
    if (!this.keepsWindow) this.stream.reset();
    return space.slab.subarray(start, end);
  }

  close(): void {
    this.stream.destroy();
  }

  /** Returns how much of the input was left unread, or -1 if zlib failed or ran out of room. */
  private write(flush: number, input: Uint8Array, length: number): number {
    const { stream, space } = this;
    const { _handle: handle, _writeState: state } = stream;
    const room = Math.min(MAX_MESSAGE_BYTES, space.slab.length - space.used);
    if (!handle?.writeSync || !state) return -1;
    handle.writeSync(flush, input, 0, length, space.slab, space.used, room);
    const [roomLeft = 0, unread = 0] = [state[0], state[1]];
    if (stream.destroyed || roomLeft === 0) return -1;
    space.used += room - roomLeft;
    return unread;
  }
}

/** One serves all the connections of a thread. */
export class NativeInflaters {
  private readonly space = new Workspace();

  readonly open: OpenInflateShortcut = ({ windowBits, contextTakeover }, history) => {
    const stream = createInflateRaw({
      windowBits,
      chunkSize: 64,
      ...(history.length > 0 && { dictionary: history }),
    });
    return new NativeInflate(
      stream.on('error', () => {}),
      contextTakeover,
      this.space,
    );
  };

  /** Says that the messages given so far have been copied. Writing over them is far cheaper than touching new memory. */
  reuseMemory(): void {
    this.space.used = 0;
  }
}
