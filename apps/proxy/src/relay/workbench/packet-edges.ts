import { MqttEdges } from '@wstap/protocol/messages';

/** Follows one direction of a protocol whose packets may span messages. */
export interface PacketEdges {
  readonly midPacket: boolean;
  push(message: Uint8Array): unknown;
}

/** stomp.js splits at 8 KiB. A shorter message with no NUL is a heart-beat, or from a client that drops its NULs. */
const MIN_STOMP_PIECE_BYTES = 1024;
const LINE_ENDS = [0x0a, 0x0d];

class StompEdges implements PacketEdges {
  midPacket = false;

  push(message: Uint8Array): void {
    const endsFrame = message.findLast((byte) => !LINE_ENDS.includes(byte)) === 0;
    this.midPacket = !endsFrame && (this.midPacket || message.length >= MIN_STOMP_PIECE_BYTES);
  }
}

/** `midStream`: earlier messages have passed unseen. */
export type OpenEdges = (midStream: boolean) => PacketEdges;

/** Null for a subprotocol whose messages are whole. */
export function edgesOf(subprotocol: string): OpenEdges | null {
  if (/^mqtt/i.test(subprotocol)) return (midStream) => new MqttEdges(midStream);
  return /stomp$/i.test(subprotocol) ? () => new StompEdges() : null;
}
