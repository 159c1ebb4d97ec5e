import type { ForwardState, Tap } from '@wstap/api';
import type { Command } from 'commander';
import { formatAddress } from '../net/address.ts';
import { parseTarget, urlOf } from '../net/target.ts';
import type { WstapOptions } from '../wstap-options.ts';
import { type Attachment, warnOfUnusedFlags } from './attach.ts';

const TRUST_FLAGS = ['insecure', 'ca', 'clientCert', 'clientKey'];
const TAP_FLAGS = ['listen', ...TRUST_FLAGS, 'keepHost', 'tlsCert', 'tlsKey', 'session'];
const FORWARD_FLAGS = ['forward', 'forwardAuth', 'intercept', 'upstreamProxy', ...TRUST_FLAGS];

export type Wanted = Pick<WstapOptions, 'tap' | 'forward' | 'demo'>;
type Forward = { proxy: ForwardState | null };

export interface Joined {
  taps: Tap[];
  proxy: ForwardState | null;
  added: boolean;
}

/** Has the running wstap do what this command line asks for. */
export async function joinRunning(wstap: Attachment, command: Command, wanted: Wanted): Promise<Joined> {
  const { api } = wstap;
  const { tap, forward, demo } = wanted;
  if (demo === true) await api.call('POST', '/demo');
  const { items } = await api.get<{ items: Tap[] }>('/taps');
  const { proxy } = await api.get<Forward>('/forward');
  const joined: Joined = {
    taps: items.filter((each) => each.demo && demo === true),
    proxy: forward ? proxy : null,
    added: demo === true,
  };

  if (tap) {
    const target = urlOf(parseTarget(tap.target));
    const { nodeId } = wstap;
    const twin = items.find((each) => each.target === target && each.nodeId === nodeId);
    if (twin && !twin.problem) {
      const met = (flag: string): boolean =>
        (flag === 'insecure' && twin.insecure) ||
        (flag === 'keepHost' && twin.keepHost) ||
        (flag === 'listen' && [0, Number(new URL(twin.url).port)].includes(tap.listen?.port ?? 0));
      warnOfUnusedFlags(
        command,
        TAP_FLAGS.filter((flag) => !met(flag)),
        'That target has a tap already',
      );
      joined.taps = [twin];
    } else {
      const request = {
        ...tap,
        listen: tap.listen && formatAddress(tap.listen),
        sessionId: await wstap.sessionId(),
      };
      joined.taps = [await api.call<Tap>('POST', '/taps', request)];
      joined.added = true;
      if (twin) await api.call('DELETE', `/taps/${twin.id}`);
    }
  } else warnOfUnusedFlags(command, ['session'], 'wstap is running already');

  if (forward && proxy) warnOfUnusedFlags(command, FORWARD_FLAGS, 'The forward proxy is running already');
  else if (forward) {
    const request = { ...forward, listen: formatAddress(forward.listen) };
    joined.proxy = (await api.call<Forward>('POST', '/forward', request)).proxy;
    joined.added = true;
  }
  return joined;
}
