import { join } from 'node:path';
import { selfSigned } from '@wstap/proxy/testing/certificates';
import { startCli, startProcess } from '@wstap/proxy/testing/cli';
import { wsServer } from '@wstap/proxy/testing/peers';
import { expect, test } from 'vitest';
import { PYTHON } from './support/programs.ts';

async function proxied(host) {
  const tls = await selfSigned();
  const server = await wsServer(undefined, { tls, onRequest: (_request, response) => response.end('page') });
  const running = await startCli(['--forward', '0', '--forward-auth', 'me:pw', '--ca', tls.files.cert]);
  return {
    ...running,
    proxy: await running.printed(/Proxy +(\S+)/),
    ca: join(running.dataFolder, 'ca.pem'),
    url: `https://${host}:${server.port}/chat`,
  };
}

const run = (command, env = {}) => startProcess(command, { env: { PATH: process.env.PATH, ...env } }).exited;

test.each(['localhost', '127.0.0.1'])(
  'a Python client that knows only the proxy and the CA is recorded, for %s',
  async (host) => {
    const { proxy, ca, url, api } = await proxied(host);
    expect(
      await run([PYTHON, join(import.meta.dirname, 'support/proxied.py'), url], {
        https_proxy: proxy,
        SSL_CERT_FILE: ca,
      }),
    ).toMatchObject({ status: 0, stdout: 'from python\n' });
    const connection = await api.ended('/chat');
    expect((await api.frames(connection)).map(({ preview }) => preview)).toEqual([
      'from python',
      'from python',
      '4000 done',
      '4000 done',
    ]);
    expect(connection.ending).toMatchObject({ outcome: 'clean', initiator: 'client' });
  },
);

test.each(['localhost', '127.0.0.1'])(
  'curl accepts the certificate for %s with the CA, and is explained without it',
  async (host) => {
    const { proxy, ca, url, api } = await proxied(host);
    expect(await run(['curl', '-sS', '--proxy', proxy, '--cacert', ca, url])).toMatchObject({
      status: 0,
      stdout: 'page',
    });
    expect(await api.connections()).toEqual([]);
    expect((await run(['curl', '-sS', '--proxy', proxy, url])).status).toBe(60);
    expect((await api.ended()).ending.summary).toContain("rejected wstap's certificate");
  },
);
