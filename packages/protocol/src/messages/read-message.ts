import type { Reading } from '../dialects/dialect.ts';
import type { Message } from '../dialects/message.ts';
import type { Side } from '../side.ts';
import type { Joined } from './packet-joiner.ts';

export interface ReadMessage {
  from: Side;
  name: string | null;
  /** The user's path gave the name, so its request's does not replace it. */
  isNamedByUser: boolean;
  error: string | null;
  heartbeat: boolean;
  packets: Reading[];
  source: Message;
  /** In a dialect whose packets may span messages. */
  joined?: Joined;
}
