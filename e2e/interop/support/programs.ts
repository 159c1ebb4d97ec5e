import { once } from 'node:events';
import { chmodSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { startProcess } from '@wstap/proxy/testing/cli';
import { closedPort } from '@wstap/proxy/testing/peers';
import { temporaryFolder } from '@wstap/proxy/testing/wstap';
import { expect } from 'vitest';
import { program } from '../../support/run.ts';

/** Debian's packages install for this interpreter, which may not be the first on the path. */
export const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';

export const FORWARD_UPGRADE =
  'proxy_http_version 1.1; proxy_set_header Upgrade $http_upgrade; proxy_set_header Connection "upgrade";';

async function listening(port) {
  const socket = connect(port, '127.0.0.1');
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

/** Runs nginx in front of a loopback port. */
export async function startNginx(upstreamPort, directives = FORWARD_UPGRADE, port = undefined) {
  const folder = temporaryFolder();
  const listenPort = port ?? (await closedPort());
  const temporaryPaths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']
    .map((name) => `${name}_temp_path ${folder};`)
    .join(' ');
  chmodSync(folder, 0o755);
  writeFileSync(
    join(folder, 'nginx.conf'),
    `daemon off; master_process off; pid ${folder}/pid; events {}
     http { access_log off; ${temporaryPaths}
       server { listen 127.0.0.1:${listenPort}; location / { proxy_pass http://127.0.0.1:${upstreamPort}; ${directives} } } }`,
  );
  startProcess(['nginx', '-e', 'stderr', '-c', join(folder, 'nginx.conf')], {
    env: { PATH: `${process.env.PATH}:/usr/sbin` },
  });
  await expect.poll(() => listening(listenPort)).toBe(true);
  return { port: listenPort, url: `ws://127.0.0.1:${listenPort}` };
}

/** Runs a Python websockets server. `options` are keyword arguments of `serve`. */
export async function startPythonServer(options = {}) {
  const running = startProcess([PYTHON, join(import.meta.dirname, 'server.py'), JSON.stringify(options)]);
  return { ...running, url: `ws://127.0.0.1:${await running.printed(/port (\d+)/)}` };
}

/** Builds the Go client against Debian's gorilla/websocket, with no module fetched, and returns its path. */
export async function goClient() {
  const path = join(temporaryFolder(), 'client');
  const env = { ...process.env, GO111MODULE: 'off', GOPATH: '/usr/share/gocode', CGO_ENABLED: '0' };
  const built = await startProcess(['go', 'build', '-o', path, program('client.go')], { env }).exited;
  expect(built).toMatchObject({ status: 0 });
  return path;
}
