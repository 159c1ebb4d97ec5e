import { adviceForStatus, FORWARD_UPGRADE, PLAIN_GET_STATUSES } from '../../causes/refusal-advice.ts';
import { ABNORMAL_CLOSURE } from '../../close/codes.ts';
import { refusedStatusIn } from '../../handshake/head.ts';
import type { Hit } from './hit.ts';

const NGINX_TIMEOUT = /upstream timed out.{0,80} while proxying upgraded connection/i;

/** Errors that a client sees only as 1006, though their text says much more. */
export function failureHits(text: string): Hit[] {
  const status = refusedStatusIn(text);
  if (status) {
    const hint = [
      `The upgrade was refused with HTTP ${status}, so the connection never opened.`,
      adviceForStatus(status),
      PLAIN_GET_STATUSES.includes(status) &&
        `Behind a proxy, the server may have got an ordinary GET. ${FORWARD_UPGRADE}`,
    ];
    return [
      { code: ABNORMAL_CLOSURE, score: 1, matched: `HTTP ${status}`, hint: hint.filter(Boolean).join(' ') },
    ];
  }
  const hint = 'nginx dropped a connection that had gone silent. Send pings, or raise `proxy_read_timeout`.';
  return NGINX_TIMEOUT.test(text)
    ? [{ code: ABNORMAL_CLOSURE, score: 1, matched: '"upstream timed out"', hint }]
    : [];
}
