import { mergeReports, type ProgramReports } from '@wstap/api';
import { PassingMap } from '../passing-map.ts';
import type { LiveConnection } from './live-connection.ts';

const MAX_EARLY = 500;
const MAX_FINISHED = 20_000;

function setBounded<Value>(map: Map<string, Value>, key: string, value: Value, limit: number): void {
  map.delete(key);
  map.set(key, value);
  if (map.size > limit) map.delete(map.keys().next().value as string);
}

/** Finds the connection that a program's report is about: the latest with its Sec-WebSocket-Key. */
export class ReportRouter {
  private readonly live = new PassingMap<string, LiveConnection>();
  private readonly finishedIds = new Map<string, string>();
  private readonly early = new Map<string, ProgramReports>();

  opened(connection: LiveConnection): void {
    const { key } = connection;
    if (!key) return;
    this.live.set(key, connection);
    connection.reports = this.early.get(key);
    this.early.delete(key);
  }

  finished(connection: LiveConnection): void {
    const { key, id } = connection;
    if (!key || this.live.get(key) !== connection) return;
    this.live.delete(key);
    setBounded(this.finishedIds, key, id, MAX_FINISHED);
  }

  /** The connection, or its id once it is only in the store. Reports of one that is yet to come are kept for it. */
  route(key: string, reports: ProgramReports): LiveConnection | string | null {
    const found = this.live.get(key) ?? this.finishedIds.get(key) ?? null;
    if (!found) setBounded(this.early, key, mergeReports(this.early.get(key), reports), MAX_EARLY);
    return found;
  }
}
