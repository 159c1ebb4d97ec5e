import { type Connection, outcomeBesideHealth } from '@wstap/api';
import {
  describeCloseCode,
  ENDPOINT_UNAVAILABLE,
  type Ending,
  firstClose,
  type Outcome,
  refusalBehind,
} from '@wstap/protocol';
import {
  Ban,
  CircleCheck,
  CircleDashed,
  CircleDot,
  CircleHelp,
  CircleX,
  type LucideIcon,
  Unplug,
} from 'lucide-react';
import { readable } from '../ui/readable.ts';
import type { Tone } from '../ui/tone.ts';

export interface Status {
  icon: LucideIcon;
  tone: Tone;
  /** A state, or the health and then a close code or an HTTP status. */
  label: string;
}

const FAULT_ICONS: Partial<Record<Outcome, LucideIcon>> = { rejected: Ban, unreachable: Unplug };

export function statusOf(connection: Connection): Status {
  const { ending, state } = connection;
  if (!ending) return { icon: state === 'open' ? CircleDot : CircleDashed, tone: 'info', label: state };
  const label = afterHealth(ending, howItEnded(connection, ending));
  switch (ending.health) {
    case 'ok':
      return { icon: CircleCheck, tone: 'good', label };
    case 'fault':
      return { icon: FAULT_ICONS[ending.outcome] ?? CircleX, tone: 'bad', label };
    case 'unknown':
      return { icon: CircleHelp, tone: 'muted', label };
  }
}

export const describeHealth = (ending: Ending): string => afterHealth(ending, outcomeBesideHealth(ending));

const afterHealth = ({ health }: Ending, detail: string): string =>
  detail === 'unknown' ? health : `${health} · ${detail}`;

function howItEnded(connection: Connection, ending: Ending): string {
  if (refusalBehind(connection, ending)) return 'refused';
  const { outcome, client } = ending;
  const close = firstClose(connection) ?? connection.reported?.close;
  if (close === 'aborted') return close;
  // The bare number would leave a closed tab looking like an error.
  if (close?.code === ENDPOINT_UNAVAILABLE) return describeCloseCode(close.code);
  if (close) return String(close.code ?? 'no code');
  const status = connection.handshake.response?.status;
  if (outcome === 'rejected' && status) return `HTTP ${status}`;
  return outcome === 'dropped' && client.sees ? String(client.sees.code) : outcome;
}

export function splitUrl(url: string): { host: string; path: string } {
  const [, host = '', path = ''] = /^(?:\w+:\/\/)?([^/]*)(.*)$/s.exec(url) ?? [];
  return { host, path: readable(path) || '/' };
}

/** "Client" and "server" alone are the two sides of every connection. */
export const describeSource = ({ source, via }: Connection): string =>
  source === 'client' || source === 'server' ? `test ${source}` : (via ?? source);
