import type { Connection } from '@wstap/api';
import { diagnose, type Trace, targetOf } from '@wstap/protocol';
import { heedsNeighbours, neighbourFinder, traceOf } from '@wstap/protocol/causes';
import type { Store } from '../store/store.ts';

/** How many earlier endings a new one is compared with. The newer half of those may change their minds. */
const EARLIER = 40;
const LOOK_AHEAD_MS = 60_000;
/** How many open connections are kept at hand, since one of them may be why another ends. */
const MAX_OPEN = 200;
/** And how many endings, so that the store need only say which ones are the latest. */
const MAX_ENDED = 400;

interface Traced {
  connection: Connection;
  trace: Trace;
}

type Neighbours = (trace: Trace) => Trace[];

const groupOf = (connection: Connection): string => `${connection.sessionId} ${targetOf(connection)}`;
const traced = (connection: Connection): Traced => ({
  connection,
  trace: traceOf(connection, connection.id),
});
const differ = (a: Connection, b: Connection): boolean =>
  a !== b && JSON.stringify(a.ending) !== JSON.stringify(b.ending);

/** A map keeps its order, so the entries that were set first go. */
function keepLast(map: Map<string, unknown>, count: number): void {
  for (const id of map.keys()) {
    if (map.size <= count) return;
    map.delete(id);
  }
}

/** It has been diagnosed on its own evidence already. */
function inLightOf(neighbours: Neighbours, { connection, trace }: Traced): Connection {
  const others = heedsNeighbours(connection, trace) ? neighbours(trace) : [];
  return others.length > 0 ? diagnose(connection, { others }) : connection;
}

/** Brings the store's other connections to bear on endings. */
export class Diagnostician {
  /** The stored endings that the last review gave another first cause. */
  revised: Connection[] = [];
  private readonly open = new Map<string, Connection>();
  private readonly ended = new Map<string, Traced>();

  constructor(private readonly store: Store) {}

  /** The given connections, diagnosed, and then any stored ones whose causes have changed because of them. */
  async review(connections: readonly Connection[]): Promise<Connection[]> {
    this.revised = [];
    const groups = new Map<string, Connection[]>();
    for (const connection of connections) {
      this.open.delete(connection.id);
      if (!connection.ending) this.open.set(connection.id, connection);
      else if (!groups.get(groupOf(connection))?.push(connection))
        groups.set(groupOf(connection), [connection]);
    }
    keepLast(this.open, MAX_OPEN);
    const reviewed = connections.filter(({ ending }) => !ending);
    for (const [key, group] of groups) reviewed.push(...(await this.reviewGroup(key, group)));
    keepLast(this.ended, MAX_ENDED);
    return reviewed;
  }

  private async reviewGroup(key: string, group: Connection[]): Promise<Connection[]> {
    const fresh = group.map(traced);
    // While the store is failing, an ending is still explained, on its own evidence.
    const earlier = await this.endedBefore(group).catch(() => []);
    const open = [...this.open.values()].filter((connection) => groupOf(connection) === key).map(traced);
    const neighbours = neighbourFinder([...fresh, ...earlier, ...open].map(({ trace }) => trace));
    const changed = await this.reconsider(earlier.slice(0, EARLIER / 2), neighbours).catch(() => []);
    return [...fresh.map((each) => this.remember(inLightOf(neighbours, each), each.trace)), ...changed];
  }

  /** The store says which they are, since other nodes add to them and users delete them. */
  private async endedBefore(group: Connection[]): Promise<Traced[]> {
    const { connections } = this.store;
    const last = group.at(-1) as Connection;
    const own = new Set(group.map(({ id }) => id));
    const latest = await connections.idsEndedLike(last, (last.endedAt ?? 0) + LOOK_AHEAD_MS, EARLIER);
    const ids = latest.filter((id) => !own.has(id));
    for (const connection of await connections.getAll(ids.filter((id) => !this.ended.has(id))))
      this.ended.set(connection.id, traced(connection));
    return ids.flatMap((id) => this.ended.get(id) ?? []);
  }

  private async reconsider(earlier: Traced[], neighbours: Neighbours): Promise<Connection[]> {
    const changed = new Map<string, Trace>();
    for (const { connection, trace } of earlier)
      if (differ(inLightOf(neighbours, { connection, trace }), connection)) changed.set(connection.id, trace);
    for (const id of changed.keys()) this.ended.delete(id);
    // Another node may have added frames to one since it was read, and they must not be written over.
    return (await this.store.connections.getAll([...changed.keys()])).map((connection) => {
      const anew = inLightOf(neighbours, { connection, trace: changed.get(connection.id) as Trace });
      if (anew.ending?.causes[0]?.id !== connection.ending?.causes[0]?.id) this.revised.push(anew);
      return anew;
    });
  }

  private remember(connection: Connection, trace: Trace): Connection {
    this.ended.delete(connection.id);
    this.ended.set(connection.id, { connection, trace });
    return connection;
  }
}
