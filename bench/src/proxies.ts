import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Connection, Page } from '@wstap/api';

export interface RunningProxy {
  port: number;
  pid: number | undefined;
  /** The most that it has had resident, where the system tells. */
  peakMegabytes(): number;
  /** The processor time so far, in microseconds: of the main thread, and of the whole process. */
  cpu(): { main: number; all: number };
  stop(): Promise<void>;
}

export interface RunningWstap extends RunningProxy {
  link: string;
  fetch(path: string, init?: RequestInit): Promise<Response>;
  api<T>(path: string, init?: RequestInit): Promise<T>;
  /** Waits until the store holds this many frames under this path, and throws if it never does. */
  stored(name: string, frames: number): Promise<Connection[]>;
}

/** The paths of a certificate and its key. */
export interface Identity {
  cert: string;
  key: string;
}

export const CLI = join(process.cwd(), 'dist/cli.js');

export const findProgram = (name: string): string | undefined =>
  [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin']
    .map((folder) => join(folder, name))
    .find(existsSync);

export const findChromium = (): string | undefined =>
  process.env.WSTAP_BROWSER ??
  ['chromium', 'chromium-browser', 'google-chrome'].map(findProgram).find(Boolean);

export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'wstap-bench-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

export function peakMegabytes({ pid }: ChildProcess): number {
  const status = `/proc/${pid}/status`;
  return existsSync(status)
    ? (Number(/VmHWM:\s+(\d+)/.exec(readFileSync(status, 'utf8'))?.[1]) * 1024) / 1e6
    : Number.NaN;
}

const MICROSECONDS_PER_TICK = 10_000;

function cpuOf(statFile: string): number {
  if (!existsSync(statFile)) return Number.NaN;
  const [user, system] = readFileSync(statFile, 'utf8').replace(/.*\) /s, '').split(' ').slice(11, 13);
  return (Number(user) + Number(system)) * MICROSECONDS_PER_TICK;
}

async function run(
  program: string,
  args: string[],
  port: number,
  folder: string,
  readyPort = port,
): Promise<RunningProxy> {
  const child = spawn(program, args, { stdio: ['ignore', 'ignore', 'inherit'] });
  process.once('exit', () => child.kill());
  for (let up = false; !up; await sleep(50)) {
    if (child.exitCode !== null) throw new Error(`${program} did not start.`);
    const probe = connect(readyPort, '127.0.0.1');
    up = await once(probe, 'connect').then(
      () => true,
      () => false,
    );
    probe.destroy();
  }
  return {
    port,
    pid: child.pid,
    peakMegabytes: () => peakMegabytes(child),
    cpu: () => ({
      main: cpuOf(`/proc/${child.pid}/task/${child.pid}/stat`),
      all: cpuOf(`/proc/${child.pid}/stat`),
    }),
    async stop() {
      if (child.kill()) await once(child, 'exit');
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

export async function startNginx(
  program: string,
  target: number,
  directives = '',
  tls?: Identity,
): Promise<RunningProxy> {
  const [folder, port] = [scratchFolder(), await freePort()];
  const paths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']
    .map((name) => `${name}_temp_path ${folder};`)
    .join(' ');
  writeFileSync(
    join(folder, 'nginx.conf'),
    `daemon off; master_process off; pid ${folder}/pid; events {} http { access_log off; ${paths}
     server { listen 127.0.0.1:${port} ${tls ? `ssl; ssl_certificate ${tls.cert}; ssl_certificate_key ${tls.key}` : ''}; location / { proxy_pass ${tls ? 'https' : 'http'}://127.0.0.1:${target}; proxy_http_version 1.1;
     proxy_set_header Upgrade $http_upgrade; proxy_set_header Connection upgrade; ${directives} } } }`,
  );
  return run(program, ['-e', '/dev/null', '-c', join(folder, 'nginx.conf')], port, folder);
}

const BARE_PIPE = `const { connect, createServer } = require('node:net');
const [port, target] = process.argv.slice(1).map(Number);
const options = { allowHalfOpen: true, noDelay: true };
createServer(options, (client) => {
  const server = connect({ ...options, host: '127.0.0.1', port: target });
  client.on('error', () => server.destroy()).pipe(server).on('error', () => client.destroy()).pipe(client);
}).listen(port, '127.0.0.1');`;

/** What Node itself costs: it joins two sockets, and reads and records nothing. */
export async function startBarePipe(target: number): Promise<RunningProxy> {
  const port = await freePort();
  return run(process.execPath, ['-e', BARE_PIPE, String(port), String(target)], port, scratchFolder());
}

export async function startMitmproxy(program: string, target: number): Promise<RunningProxy> {
  const [folder, port] = [scratchFolder(), await freePort()];
  const args = [
    '-q',
    '--mode',
    `reverse:http://127.0.0.1:${target}`,
    '--listen-host',
    '127.0.0.1',
    '-p',
    String(port),
    '--set',
    `confdir=${folder}`,
  ];
  return run(program, args, port, folder);
}

export async function startWstap(
  target: number,
  extraArgs: string[] = [],
  tls?: Identity,
): Promise<RunningWstap> {
  const [folder, port, ui] = [scratchFolder(), await freePort(), await freePort()];
  const args = [
    CLI,
    `${tls ? 'wss' : 'ws'}://127.0.0.1:${target}`,
    ...(tls ? ['--insecure', '--tls-cert', tls.cert, '--tls-key', tls.key] : []),
    '--listen',
    String(port),
    '--ui',
    String(ui),
    '--data',
    folder,
    '--token',
    'bench',
    ...extraArgs,
  ];
  async function call(path: string, init: RequestInit = {}): Promise<Response> {
    const response = await fetch(`http://127.0.0.1:${ui}/api${path}`, {
      ...init,
      headers: { Authorization: 'Bearer bench' },
    });
    if (!response.ok) throw new Error(await response.text());
    return response;
  }
  const api = async <T>(path: string, init?: RequestInit): Promise<T> => (await call(path, init)).json();
  async function everyConnection(filter: string, cursor = ''): Promise<Connection[]> {
    const { items, next } = await api<Page<Connection, string>>(
      `/connections?limit=10000&filter=${filter}${cursor}`,
    );
    return next ? [...items, ...(await everyConnection(filter, `&cursor=${next}`))] : items;
  }
  async function stored(name: string, frames: number): Promise<Connection[]> {
    for (const deadline = Date.now() + 30_000; ; await sleep(20)) {
      const items = await everyConnection(`url:/${name}`);
      const count = items.reduce((sum, { frameCount, gaps }) => sum + (gaps.length > 0 ? 0 : frameCount), 0);
      if (count === frames) return items;
      if (Date.now() > deadline) throw new Error(`wstap stored ${count} of ${frames} frames.`);
    }
  }
  return {
    ...(await run(process.execPath, args, port, folder, ui)),
    api,
    fetch: call,
    stored,
    link: `http://127.0.0.1:${ui}/#token=bench`,
  };
}
