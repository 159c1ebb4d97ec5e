import { readFileSync } from 'node:fs';
import { startEchoServer } from './endpoints.ts';
import { makeIdentity } from './identity.ts';
import {
  findProgram,
  type RunningProxy,
  startBarePipe,
  startMitmproxy,
  startNginx,
  startWstap,
} from './proxies.ts';
import { median, printHead, printRow, whole } from './report.ts';
import { measure, ROUND_MS, WORKLOADS, type Workload } from './workloads.ts';

const ROUNDS = 5;

interface Result {
  perSecond: number;
  /** Microseconds of processor time for each frame or connection. */
  mainCost: number;
  wholeCost: number;
}

/** They take turns, so that a noisy moment falls on all alike. */
async function race(proxies: RunningProxy[], workload: Workload): Promise<Result[]> {
  for (const proxy of proxies) await measure(proxy, workload, ROUND_MS / 2);
  const entries = proxies.map((proxy) => ({ proxy, before: proxy.cpu(), count: 0, rates: [] as number[] }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const entry of entries) {
      const { count, perSecond } = await measure(entry.proxy, workload);
      entry.count += count;
      entry.rates.push(perSecond);
    }
  }
  return entries.map(({ proxy, before, count, rates }) => ({
    perSecond: median(rates),
    mainCost: (proxy.cpu().main - before.main) / count,
    wholeCost: (proxy.cpu().all - before.all) / count,
  }));
}

const micro = (cost = Number.NaN): string => (cost < 100 ? cost.toPrecision(2) : whole(cost));

/** `WSTAP_BENCH_ROWS` may pick rows by number, as in 3,5. */
export async function throughput(plainPort: number): Promise<void> {
  const [nginx, mitmdump] = [findProgram('nginx'), findProgram('mitmdump')];
  if (!nginx) console.log('nginx is missing (Debian: nginx-light), so it is left out.');
  if (!mitmdump) console.log('mitmdump is missing (Debian: mitmproxy), so it is left out.');
  const identity = makeIdentity();
  const secure = await startEchoServer({
    cert: readFileSync(identity.cert),
    key: readFileSync(identity.key),
  });
  const rows = process.env.WSTAP_BENCH_ROWS?.split(',').map(Number);
  printHead(
    'Per second',
    'wstap',
    'nginx',
    'Bare Node',
    'mitmproxy',
    'Ratio',
    'Target',
    'Peak MB',
    'µs each: relay, all, nginx',
  );
  for (const workload of WORKLOADS.filter((_, at) => rows?.includes(at + 1) ?? true)) {
    const { label, target, tls, short, deflate } = workload;
    const [port, files] = tls ? [secure.port, identity] : [plainPort, undefined];
    const wstap = await startWstap(port, [], files);
    const rival = nginx && (await startNginx(nginx, port, '', files));
    // It answers Closes and compresses anew by itself, which these endpoints do not expect.
    const mitmproxy = mitmdump && !tls && !short && !deflate && (await startMitmproxy(mitmdump, port));
    const bare = !tls && (await startBarePipe(port));
    const proxies = [wstap, rival, bare, mitmproxy].flatMap((proxy) => proxy || []);
    const results = await race(proxies, workload);
    const [own, ofNginx, ofBare, ofMitmproxy] = [wstap, rival, bare, mitmproxy].map(
      (proxy) => results[proxies.indexOf(proxy as RunningProxy)],
    );
    const ratio = (own?.perSecond ?? 0) / (ofNginx?.perSecond ?? Number.NaN);
    printRow(
      label,
      ...[own, ofNginx, ofBare, ofMitmproxy].map((result) => whole(result?.perSecond ?? Number.NaN)),
      ratio.toFixed(2),
      target ? `${target}${ratio < target ? ' (missed)' : ''}` : '',
      whole(wstap.peakMegabytes()),
      [own?.mainCost, own?.wholeCost, ofNginx?.wholeCost].map(micro).join(', '),
    );
    for (const proxy of proxies) await proxy.stop();
  }
}
