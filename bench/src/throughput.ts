import { Client } from './endpoints.ts';
import {
  findProgram,
  type RunningProxy,
  type RunningWstap,
  startMitmproxy,
  startNginx,
  startWstap,
} from './proxies.ts';
import { median, printHead, printRow, timed, whole } from './report.ts';

const ROUNDS = 5;
const ROUND_MS = 1500;

export interface Workload {
  label: string;
  connections: number;
  size: number;
  inFlight: number;
  target: [ratio: number, rival: 'nginx' | 'mitmproxy'];
}

export const WORKLOADS: Workload[] = [
  {
    label: '1 connection, 128 B, one in flight',
    connections: 1,
    size: 128,
    inFlight: 1,
    target: [0.8, 'nginx'],
  },
  {
    label: '50 connections, 128 B, one in flight each',
    connections: 50,
    size: 128,
    inFlight: 1,
    target: [0.9, 'nginx'],
  },
  {
    label: '1 connection, 128 B, 256 in flight',
    connections: 1,
    size: 128,
    inFlight: 256,
    target: [0.25, 'nginx'],
  },
  {
    label: '1 connection, 64 KiB, 8 in flight',
    connections: 1,
    size: 65_536,
    inFlight: 8,
    target: [1.5, 'mitmproxy'],
  },
];

/** Frames a second, both ways. For wstap, the clock runs until the last one is stored. */
export async function measure(
  proxy: RunningProxy | RunningWstap,
  { connections, size, inFlight }: Workload,
  ms = ROUND_MS,
): Promise<number> {
  const name = crypto.randomUUID();
  const clients = await Promise.all(
    Array.from({ length: connections }, () => new Client(size).open(proxy.port, name)),
  );
  const frames = (): number => clients.reduce((sum, { echoed }) => sum + 2 * echoed, 0);
  const elapsed = await timed(async () => {
    setTimeout(() => clients.forEach((client) => void client.stop()), ms);
    await Promise.all(clients.map((client) => client.run(inFlight)));
    if ('stored' in proxy) await proxy.stored(name, frames());
  });
  for (const client of clients) client.close();
  return frames() / (elapsed / 1000);
}

export async function throughput(target: number): Promise<void> {
  const [nginx, mitmdump] = [findProgram('nginx'), findProgram('mitmdump')];
  if (!nginx) console.log('nginx is missing (Debian: nginx-light), so it is left out.');
  if (!mitmdump) console.log('mitmdump is missing (Debian: mitmproxy), so it is left out.');
  const wstap = await startWstap(target);
  printHead('Frames/s', 'wstap', 'nginx', 'mitmproxy', 'Ratio', 'Target', 'Peak MB');
  for (const workload of WORKLOADS) {
    const proxies = [
      wstap,
      nginx && (await startNginx(nginx, target)),
      mitmdump && (await startMitmproxy(mitmdump, target)),
    ];
    const rates: number[][] = [[], [], []];
    // They take turns, so that a noisy moment falls on all alike. The first round only warms up.
    for (let round = 0; round <= ROUNDS; round++) {
      for (const [at, proxy] of proxies.entries()) {
        const rate = proxy && (await measure(proxy, workload, round === 0 ? ROUND_MS / 3 : ROUND_MS));
        if (rate && round > 0) rates[at]?.push(rate);
      }
    }
    for (const proxy of proxies.slice(1)) if (proxy) await proxy.stop();
    const [own = 0, ...others] = rates.map(median);
    const [wanted, rival] = workload.target;
    const ratio = own / (others[rival === 'nginx' ? 0 : 1] ?? Number.NaN);
    printRow(
      workload.label,
      ...[own, ...others].map(whole),
      `${ratio.toFixed(2)} x ${rival}`,
      `${wanted}${ratio < wanted ? ' (missed)' : ''}`,
      whole(wstap.peakMegabytes()),
    );
  }
  await wstap.stop();
}
