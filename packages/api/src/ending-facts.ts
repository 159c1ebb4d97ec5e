import {
  type CauseId,
  type Ending,
  endingCode,
  finalSilence,
  type Health,
  lifetime,
  type Outcome,
  targetOf,
  urlParts,
} from '@wstap/protocol';
import type { Connection } from './connections.ts';
import { hadLifetime } from './filter/connection-keys.ts';
import { clientHost } from './reconnect-loops.ts';

/** What endings are grouped by. Many share one. */
export interface EndingKind {
  host: string;
  path: string;
  /** The client's address, without its port. */
  client: string;
  health: Health;
  outcome: Outcome;
  code: number | null;
  cause: CauseId | null;
  initiator: Ending['initiator'];
}

/** What sets one ending apart from the others of its kind. */
export interface EndingFigures {
  id: string;
  startedAt: number;
  endedAt: number;
  lifetime: number | null;
  silence: number | null;
}

/** All that the Endings page counts of a connection. */
export interface EndingFacts extends EndingFigures {
  kind: EndingKind;
  /** A hash of who the client said it was, if it did. It is no part of the kind, which many must share. */
  identity?: number | undefined;
}

/** A redacted connection has no digest, but may have a name. The hash is 30 bits of FNV-1a, and never 0. */
function identityOf({ conversation }: Connection): number | undefined {
  const said = conversation?.identity?.digest ?? conversation?.who;
  if (!said) return undefined;
  let hash = 0x811c9dc5;
  for (let at = 0; at < said.length; at++) hash = Math.imul(hash ^ said.charCodeAt(at), 0x01000193);
  return hash >>> 2 || 1;
}

/** Null while it is open. */
export function endingFacts(connection: Connection): EndingFacts | null {
  const { id, ending, endedAt, startedAt, url } = connection;
  if (!ending || endedAt === null) return null;
  const lived = hadLifetime(connection);
  return {
    id,
    startedAt,
    endedAt,
    lifetime: lived ? lifetime(connection) : null,
    silence: lived ? finalSilence(connection) : null,
    identity: identityOf(connection),
    kind: {
      host: targetOf(connection),
      path: urlParts(url).path,
      client: clientHost(connection),
      health: ending.health,
      outcome: ending.outcome,
      code: endingCode(connection),
      cause: ending.causes[0]?.id ?? null,
      initiator: ending.initiator,
    },
  };
}
