import { createPrivateKey } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { selfSigned } from '@wstap/proxy/testing/certificates';
import { startProcess } from '@wstap/proxy/testing/cli';
import { httpProxy } from '@wstap/proxy/testing/http-proxy';
import { closedPort, echo, serve, wsServer } from '@wstap/proxy/testing/peers';
import { temporaryFolder } from '@wstap/proxy/testing/wstap';
import { build } from 'esbuild';
import { Server } from 'socket.io';
import { describe, expect, test } from 'vitest';
import { CLIENT, lineOf, program, runTapped } from '../support/run.ts';
import { goClient } from './support/programs.ts';

/** .ci/run gives the paths of Node 20 and of the newest Node. */
const NODES = process.env.WSTAP_TEST_NODES?.split(':') ?? [process.execPath];
const PYTHON = '/usr/bin/python3';
const onRequest = (_request, response) => response.end();

/** Runs shell commands in turn under one `wstap run`. Each is a list of words. */
const runAll = (commands, options = {}) =>
  runTapped(
    ['sh', '-c', commands.map((words) => words.map((word) => `'${word}'`).join(' ')).join('; ')],
    options,
  );
const namedLines = (stderr) => stderr.match(/programs\/client\.js:\d+/g) ?? [];

async function serverWantingCertificate() {
  const [tls, mine] = [await selfSigned(), await selfSigned()];
  const heads = [];
  const { url } = await wsServer((socket, { rawHeaders }) => heads.push(rawHeaders) && echo(socket), {
    tls: { ...tls, ca: mine.cert, requestCert: true },
  });
  return { url, tls, mine, heads };
}

describe.each(NODES)('%s', (node) => {
  const client = (...args) => [node, '--no-warnings', '--experimental-websocket', CLIENT, ...args];

  test('taps each kind of client, and names only a call that began the ending', async () => {
    const { url } = await wsServer(undefined, { onRequest });
    const closing = await wsServer((socket) => socket.close(1001));
    const http = createServer();
    new Server(http);
    const { stdout, stderr } = await runAll([
      ...['agent', 'child', 'worker', 'builtin', 'destroy'].map((kind) => client(kind, url)),
      client('io', `ws://localhost:${await serve(http)}`),
      client('listen', closing.url),
    ]);
    expect(stdout, stderr).toBe('1000\n1000\n1000\n1000\n1006\n1001\n');
    expect(stderr).toContain('7 connections');
    expect(namedLines(stderr).sort()).toEqual(
      ['ws', 'ws', 'ws', 'builtin', 'destroy', 'io'].map(lineOf).sort(),
    );
  });

  test("keeps the program's own trust, and its errors", async () => {
    const [tls, other] = [await selfSigned(), await selfSigned()];
    const { url } = await wsServer(undefined, { tls, onRequest });
    const refused = 'DEPTH_ZERO_SELF_SIGNED_CERT\n1006\n';
    const own = await runAll([
      client('ws', url, JSON.stringify({ ca: tls.cert })),
      client('ws', url, '{"rejectUnauthorized":false}'),
      client('ws', url),
      client('ws', `ws://127.0.0.1:${await closedPort()}`),
    ]);
    expect(own.stdout, own.stderr).toBe(`1000\n1000\n${refused}ECONNREFUSED\n1006\n`);
    expect(own.stderr).toContain('2 ok, 2 fault');

    const extra = await runAll(
      [client('ws', url), client('builtin', url), client('ws', url, JSON.stringify({ ca: other.cert }))],
      {
        env: { NODE_EXTRA_CA_CERTS: tls.files.cert },
      },
    );
    expect([extra.stdout, extra.stderr]).toEqual([
      `1000\n1000\n${refused}`,
      expect.stringContaining(': 2 ok.'),
    ]);
  });

  test("shows the program's client certificate to the server", async () => {
    const { url, tls, mine, heads } = await serverWantingCertificate();
    const key = createPrivateKey(mine.key).export({
      type: 'pkcs8',
      format: 'pem',
      cipher: 'aes-128-cbc',
      passphrase: 'pw',
    });
    const har = join(temporaryFolder(), 'run.har');
    const { stdout, stderr } = await runAll(
      [
        client('ws', url, JSON.stringify({ ca: tls.cert, cert: mine.cert, key: mine.key })),
        client(
          'ws',
          url,
          JSON.stringify({ ca: tls.cert, cert: [mine.cert], key: [{ pem: key, passphrase: 'pw' }] }),
        ),
      ],
      { flags: ['--export', har] },
    );
    expect([stdout, stderr]).toEqual(['1000\n1000\n', expect.stringContaining(': 2 ok.')]);
    expect(heads.join() + readFileSync(har, 'utf8')).not.toMatch(/proxy-authorization/i);
  });

  test("goes through the proxy of the program's own agent, and says when it cannot", async () => {
    const tls = await selfSigned();
    const [plain, secure] = [await wsServer(), await wsServer(undefined, { tls })];
    const { url: uri, tunnels } = await httpProxy(plain.port, secure.port);
    // Only the proxy knows where this name leads.
    const hidden = `ws://hidden.invalid:${plain.port}`;
    const { stdout, stderr } = await runAll([
      client('proxyAgent', hidden, JSON.stringify({ uri })),
      client('proxyAgent', secure.url, JSON.stringify({ uri, ca: tls.cert })),
      client('undici', hidden, JSON.stringify({ uri })),
      client('undici', hidden, JSON.stringify({ uri, proxyTunnel: false })),
      client('undici', secure.url, JSON.stringify({ uri, requestTls: { ca: tls.cert } })),
      client('undici', plain.url, JSON.stringify({ uri, headers: { 'X-Team': 'blue' } })),
    ]);
    expect(stdout, stderr).toBe('1000\n'.repeat(6));
    expect(namedLines(stderr).sort()).toEqual(['ws', 'ws', 'undici', 'undici', 'undici'].map(lineOf).sort());
    expect(stderr.match(/\S+(?= was not tapped)/g)).toEqual([`127.0.0.1:${plain.port}`]);
    expect(tunnels).toContain(`127.0.0.1:${secure.port}`);
  });

  test('names the line of the source, in a bundle that holds ws', async () => {
    const outfile = join(temporaryFolder(), 'bundle.mjs');
    const js = "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);";
    await build({
      entryPoints: [CLIENT],
      outfile,
      bundle: true,
      minify: true,
      sourcemap: true,
      platform: 'node',
      format: 'esm',
      banner: { js },
      external: ['undici'],
    });
    const { stderr } = await runTapped([node, '--enable-source-maps', outfile, 'ws', (await wsServer()).url]);
    expect(namedLines(stderr), stderr).toEqual([lineOf('ws')]);
  });
});

/** Debian 12's websockets has only the legacy client. .ci/run gives a folder with a newer one. */
const NEWER = process.env.WSTAP_TEST_WEBSOCKETS;
const LIBRARIES = [
  ...['websockets', 'uvloop', 'aiohttp', 'websocket'].map((library) => [library, '']),
  ...(NEWER ? ['websockets', 'uvloop', 'sync'].map((library) => [library, NEWER]) : []),
];

test.each(LIBRARIES)(
  "taps Python's %s %s, which gets the results that it gets alone",
  async (library, PYTHONPATH) => {
    const tls = await selfSigned();
    const [plain, secure] = [await wsServer(), await wsServer(undefined, { tls })];
    const wanting = await serverWantingCertificate();
    const commands = [
      [wanting.url, wanting.tls.files.cert, wanting.mine.files.cert, wanting.mine.files.key],
      [plain.url],
      [secure.url, tls.files.cert],
      [secure.url],
      [`ws://127.0.0.1:${await closedPort()}`],
    ].map((args) => [PYTHON, program('client.py'), library, ...args]);
    const alone = await Promise.all(
      commands.map((command) => startProcess(command, { env: { PYTHONPATH } }).exited),
    );
    const { stdout, stderr } = await runAll(commands, { env: { PYTHONPATH } });
    expect(stdout, stderr).toMatch(/^hi\nhi\nhi\n\w+Error\n\w+Error\n$/);
    expect(stdout).toBe(alone.map((each) => each.stdout).join(''));
    expect(stderr).toContain('3 ok, 2 fault');
  },
);

test.each([
  ['aiohttp', ''],
  ['websocket', ''],
  ...(NEWER ? ['websockets', 'sync'].map((library) => [library, NEWER]) : []),
])("Python's %s %s still goes through the user's proxy", async (library, PYTHONPATH) => {
  const { port } = await wsServer();
  const { url } = await httpProxy(port);
  const ran = await runTapped([PYTHON, program('client.py'), library, `ws://hidden.invalid:${port}`], {
    env: { PYTHONPATH, http_proxy: url, ws_proxy: url },
  });
  expect(ran).toMatchObject({ stdout: 'hi\n', stderr: expect.stringContaining(': 1 ok.') });
});

test("runs the user's own sitecustomize", async () => {
  const PYTHONPATH = temporaryFolder();
  writeFileSync(join(PYTHONPATH, 'sitecustomize.py'), 'print("mine")');
  expect((await runTapped([PYTHON, '-c', 'pass'], { env: { PYTHONPATH } })).stdout).toBe('mine\n');
});

test('says when a Python client goes its own way', async () => {
  const { url, port } = await wsServer();
  const script = `import socket, websocket
websocket.create_connection("${url}/?token=secret", socket=socket.create_connection(("127.0.0.1", ${port}))).close()`;
  expect((await runTapped([PYTHON, '-c', script])).stderr).toContain(`to 127.0.0.1:${port} was not tapped`);
});

test("taps Java, through the user's proxy but for NO_PROXY, and with the user's roots", async () => {
  const tls = await selfSigned();
  const [plain, secure] = [await wsServer(), await wsServer(undefined, { tls })];
  const upstream = await httpProxy(secure.port);
  const { stdout, stderr } = await runTapped(
    ['java', program('Client.java'), plain.url, `wss://localhost:${secure.port}`],
    {
      env: { HTTPS_PROXY: upstream.url, NO_PROXY: '127.0.0.1', SSL_CERT_FILE: tls.files.cert },
    },
  );
  // A client that is slow to speak after TLS costs a second tunnel, in which wstap listens for the server.
  const tunnelled = [...new Set(upstream.tunnels)];
  expect([stdout, tunnelled], stderr).toEqual(['1000\n1000\n', [`localhost:${secure.port}`]]);
  expect(stderr).toContain(': 2 ok.');
});

test("taps Go by any name but localhost's own, for which it says what to do", async () => {
  const tls = await selfSigned();
  const [plain, secure, go] = [await wsServer(), await wsServer(undefined, { tls }), await goClient()];
  const named = await runTapped(
    [go, `ws://app.localhost:${plain.port}`, `wss://app.localhost:${secure.port}`],
    { env: { SSL_CERT_FILE: tls.files.cert } },
  );
  expect(named).toMatchObject({ stdout: '1000\n1000\n', stderr: expect.stringContaining(': 2 ok.') });
  expect(await runTapped([go, plain.url])).toMatchObject({
    stdout: '1000\n',
    stderr: expect.stringContaining('app.localhost'),
  });
});
