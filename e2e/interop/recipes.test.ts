import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { selfSigned } from '@wstap/proxy/testing/certificates';
import { startCli, startProcess } from '@wstap/proxy/testing/cli';
import { httpProxy } from '@wstap/proxy/testing/http-proxy';
import { wsServer } from '@wstap/proxy/testing/peers';
import { temporaryFolder } from '@wstap/proxy/testing/wstap';
import { describe, expect, test } from 'vitest';
import { proxyRecipes } from '../../apps/dashboard/src/traffic/connections/proxy-recipes.ts';
import { program } from '../support/run.ts';
import { startFirefox } from './support/firefox.ts';
import { goClient, PYTHON } from './support/programs.ts';

const onRequest = (_request, response) => response.end('page\n');

/** Only the proxy trusts the secure server, so a client that passes has gone through it. */
async function setUp(flags) {
  const tls = await selfSigned();
  const [plain, secure] = [await wsServer(), await wsServer(undefined, { tls, onRequest })];
  const dataFolder = join(temporaryFolder(), 'Application Support');
  mkdirSync(dataFolder);
  const { api, url } = await startCli(['--forward', '0', '--ca', tls.files.cert, ...flags], { dataFolder });
  const recipes = proxyRecipes((await api.json('/forward')).proxy, new URL(url).host, []);

  /** Runs a recipe's command as it is written, but for the example that stands for the user's own. */
  async function follow(client, example, own) {
    const [, command] = recipes[client];
    expect(command).toContain(example);
    const options = { cwd: temporaryFolder(), env: { PATH: process.env.PATH } };
    const { stdout, stderr, status } = await startProcess(
      ['sh', '-ec', command.replace(example, own)],
      options,
    ).exited;
    expect(status, stderr).toBe(0);
    return stdout;
  }
  const urls = (host) => [`ws://${host}:${plain.port}/plain`, `wss://${host}:${secure.port}/secure`];
  const expectBothRecorded = async () => {
    for (const path of ['/plain', '/secure']) expect((await api.ended(path)).ending.outcome).toBe('clean');
  };
  return { follow, urls, expectBothRecorded };
}

describe.each([[[]], [['--forward-auth', "me:it's p@ss$1"]]])("the dashboard's recipes, with %j", (flags) => {
  test('curl', async () => {
    const { follow, urls } = await setUp(flags);
    expect(await follow('curl', 'https://example.com', urls('localhost')[1].replace('ws', 'http'))).toBe(
      'page\n',
    );
  });

  const newer = process.env.WSTAP_TEST_WEBSOCKETS ? [['websockets', process.env.WSTAP_TEST_WEBSOCKETS]] : [];
  test.each([['websocket', ''], ['aiohttp', ''], ...newer])("Python's %s", async (library, folder) => {
    const { follow, urls, expectBothRecorded } = await setUp(flags);
    for (const url of urls('localhost')) {
      const own = `PYTHONPATH=${folder} ${PYTHON} ${program('client.py')} ${library} ${url}`;
      expect(await follow('Python', 'python app.py', own)).toBe('hi\n');
    }
    await expectBothRecorded();
  });

  test('Java', async () => {
    const { follow, urls, expectBothRecorded } = await setUp(flags);
    const own = [program('Client.java'), ...urls('localhost')].join(' ');
    expect(await follow('Java', '-jar app.jar', own)).toBe('1000\n1000\n');
    await expectBothRecorded();
  });

  test('Go', async () => {
    const { follow, urls, expectBothRecorded } = await setUp(flags);
    expect(await follow('Go', './app', [await goClient(), ...urls('app.localhost')].join(' '))).toBe(
      '1000\n1000\n',
    );
    await expectBothRecorded();
  });
});

test('a Firefox that follows its recipe is recorded, and sees that live in the dashboard', async () => {
  const tls = await selfSigned();
  const [plain, secure] = [await wsServer(), await wsServer(undefined, { tls, onRequest })];
  // Whatever else the browser asks for stops at this proxy, which knows only the two servers.
  const fence = await httpProxy(plain.port, secure.port);
  const { api, url, link } = await startCli([
    '--forward',
    '0',
    '--ca',
    tls.files.cert,
    '--upstream-proxy',
    fence.url,
  ]);
  const { proxy } = await api.json('/forward');
  const [steps] = proxyRecipes(proxy, new URL(url).host, []).Firefox;
  const [, host, port, exception, switched] =
    /set (\S+) and port (\d+) .* enter (\S+), .* turn on (\S+) /.exec(steps);
  const openWindow = await startFirefox(
    {
      'network.proxy.type': 1,
      'network.proxy.http': host,
      'network.proxy.http_port': Number(port),
      'network.proxy.ssl': host,
      'network.proxy.ssl_port': Number(port),
      'network.proxy.no_proxies_on': exception,
      [switched]: true,
    },
    proxy.ca,
  );
  const page = await openWindow(`https://localhost:${secure.port}/`);
  const dashboard = await openWindow(link);
  const shown = () =>
    expect.poll(async () => (await dashboard.evaluate('document.body.innerText')).replace(/\s+/g, ' '));
  await shown().toContain('proxy for every host');

  await page.evaluate(`window.socket = new WebSocket('wss://localhost:${secure.port}/secure')`);
  await shown().toContain('/secure open');
  await page.evaluate(`socket.send('hello'); socket.close(4001)`);
  await shown().toMatch(/\/secure \w+ · 4001/);
  await page.evaluate(`window.socket = new WebSocket('${plain.url}/plain')`);
  await shown().toContain('/plain open');
});
