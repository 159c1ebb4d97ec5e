import type { Connection } from '@wstap/api';
import { ABNORMAL_CLOSURE, ENDPOINT_UNAVAILABLE, firstClose, type Outcome, SUCCESS } from '@wstap/protocol';
import {
  Ban,
  CircleCheck,
  CircleDashed,
  CircleDot,
  CircleHelp,
  CircleX,
  type LucideIcon,
  TriangleAlert,
  Unplug,
} from 'lucide-react';
import { readable } from '../../ui/readable.ts';
import type { Tone } from '../../ui/tone.ts';

export interface Status {
  icon: LucideIcon;
  tone: Tone;
  /** A state, a close code or an HTTP status. */
  label: string;
}

const ENDED: Record<Outcome, Omit<Status, 'label'>> = {
  clean: { icon: CircleCheck, tone: 'good' },
  unanswered: { icon: TriangleAlert, tone: 'warning' },
  dropped: { icon: CircleX, tone: 'bad' },
  rejected: { icon: Ban, tone: 'bad' },
  unreachable: { icon: Unplug, tone: 'bad' },
  unknown: { icon: CircleHelp, tone: 'muted' },
};

export function statusOf(connection: Connection): Status {
  const { ending, state, handshake } = connection;
  if (!ending) return { icon: state === 'open' ? CircleDot : CircleDashed, tone: 'info', label: state };
  const reported = connection.reported?.close;
  if (reported === 'aborted') return { ...ENDED.dropped, label: reported };
  const close = firstClose(connection) ?? reported;
  if (close) {
    const ordinary = [null, SUCCESS, ENDPOINT_UNAVAILABLE].includes(close.code);
    return { ...ENDED[ordinary ? ending.outcome : 'unanswered'], label: String(close.code ?? 'no code') };
  }
  const status = handshake.response?.status;
  const labels: Partial<Record<Outcome, string>> = {
    dropped: String(ABNORMAL_CLOSURE),
    rejected: status ? `HTTP ${status}` : 'rejected',
  };
  return { ...ENDED[ending.outcome], label: labels[ending.outcome] ?? ending.outcome };
}

export function splitUrl(url: string): { host: string; path: string } {
  const [, host = '', path = ''] = /^(?:\w+:\/\/)?([^/]*)(.*)$/s.exec(url) ?? [];
  return { host, path: readable(path) || '/' };
}

/** "Client" and "server" alone are the two sides of every connection. */
export const describeSource = ({ source }: Connection): string =>
  source === 'client' || source === 'server' ? `test ${source}` : source;
