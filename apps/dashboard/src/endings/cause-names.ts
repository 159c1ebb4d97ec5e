import type { CauseId } from '@wstap/protocol';

const NAMES: Record<CauseId, string> = {
  normal: 'Closed on purpose',
  'going-away': 'Going away',
  'application-code': "The application's own code",
  policy: 'Refused by policy',
  'server-error': 'Server error',
  restart: 'Restart',
  overload: 'Overload',
  'idle-timeout': 'Idle timeout',
  'lifetime-limit': 'Lifetime limit',
  'heartbeat-timeout': 'Heartbeat timeout',
  'message-too-big': 'Message too big',
  'protocol-violation': 'Protocol violation',
  'abrupt-exit': 'Abrupt exit',
  'upgrade-refused': 'Upgrade refused',
  'upgrade-not-forwarded': 'Upgrade not forwarded',
  unreachable: 'Unreachable',
  'tls-failure': 'TLS failure',
  injected: 'Workbench or rule',
  'slow-consumer': 'One side stopped reading',
  'network-loss': 'Network loss',
  replaced: 'Replaced by a newer one',
  cancelled: 'Cancelled while connecting',
  'mixed-content': 'ws:// from an https page',
  misuse: 'Misuse of the API',
};

/** A newer node of the team may know a cause that this page does not. */
export const causeName = (id: string): string => NAMES[id as CauseId] ?? id;
