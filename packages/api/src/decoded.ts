import type { Frame } from '@wstap/protocol';

/** A decoded value. Numbers are text, so that 64-bit integers stay exact, and keys are a list, so that any key is safe. */
export type Tree =
  { literal: string } | { text: string } | { list: Tree[] } | { map: [key: string, value: Tree][] };

export interface DecodedSummary {
  decoder: string;
  label: string;
  preview: string;
  heartbeat: boolean;
}

export interface ListedFrame extends Frame {
  decoded?: DecodedSummary;
}

export interface DecodedMessage {
  /** Null when no decoder suits the message, or when one failed. */
  decoded: (DecodedSummary & { tree: Tree }) | null;
  /** Why the decoder that should have read it did not. */
  failure: string | null;
}
