import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startCli } from '@wstap/proxy/testing/cli';
import { httpProxy } from '@wstap/proxy/testing/http-proxy';
import { wsServer } from '@wstap/proxy/testing/peers';
import { temporaryFolder } from '@wstap/proxy/testing/wstap';
import { expect, test } from 'vitest';
import { browserPath, expectText, useBrowser } from '../support/browser.ts';

const openPage = useBrowser();

const open = (path) => `new WebSocket('ws://' + location.host + '${path}')`;
/** Its only line is line 42 of the source. */
const map = btoa(JSON.stringify({ version: 3, sources: ['chat.ts'], names: [], mappings: 'AAyCA' }));

const SCRIPTS = {
  '/node_modules/lib.js': 'function hangUp(socket, code) { socket.close(code); }',
  '/src/socket.js': `{ const [a, b] = [${open('/twin')}, ${open('/twin')}];
    a.onopen = function leave() { hangUp(a, 4002); };
    b.onopen = () => b.close(4003);
    ${open('/broken')}; new Worker('/worker.js');
    new SharedWorker('/shared.js'); navigator.serviceWorker.register('/service.js'); }`,
  '/worker.js': `${open('/worker')}.onopen = ({ target }) => target.close();`,
  '/shared.js': `${open('/shared')}.onopen = ({ target }) => target.close();`,
  '/service.js': `${open('/service')}.onopen = ({ target }) => target.close();`,
  '/frame.js': `${open('/frame')}.onopen = ({ target }) => target.close();`,
  '/src/chat.js': `${open('/mapped')}.onopen = ({ target }) => target.close();\n//# sourceMappingURL=data:application/json;base64,${map}`,
  '/assets/app.js': `${open('/bundled')}.onopen = ({ target }) => target.close();\n//# sourceMappingURL=maps/app.map`,
  '/assets/maps/app.map': JSON.stringify({
    ...JSON.parse(atob(map)),
    sourceRoot: '../../lib',
    sourcesContent: ['é'.repeat(100_000)],
  }),
  '/assets/lost.js': `${open('/lost')}.onopen = ({ target }) => target.close();\n//# sourceMappingURL=gone.map`,
  '/probe.js': `class Mine extends WebSocket {}
    const mine = new Mine('ws://' + location.host + '/probe');
    const thrown = (act) => { try { act(); } catch (error) { return error.name; } };
    mine.onopen = () => mine.close(1000, [
      navigator.webdriver, Object.getOwnPropertyNames(window).some((name) => /wstap/i.test(name)),
      mine instanceof Mine, mine instanceof WebSocket, WebSocket.prototype.constructor === WebSocket, WebSocket.name,
      thrown(() => mine.close(1)), thrown(() => WebSocket()), Error.stackTraceLimit,
    ].join());`,
};
const tags = (...paths) => paths.map((path) => `<script src="${path}"></script>`).join('');

async function browse(browser) {
  const server = await wsServer(
    (socket, { url }) => url === '/broken' && socket.send(Buffer.of(0xff), { binary: false }),
    {
      onRequest({ url }, response) {
        const frame = `<iframe src="http://127.0.0.1:${server.port}/inner"></iframe>`;
        const html =
          url === '/'
            ? tags(
                '/node_modules/lib.js',
                '/src/socket.js',
                '/src/chat.js',
                '/assets/app.js',
                '/assets/lost.js',
                '/probe.js',
              ) + frame
            : tags('/frame.js');
        response
          .setHeader('Content-Type', url in SCRIPTS ? 'text/javascript' : 'text/html')
          .end(SCRIPTS[url] ?? html);
      },
    },
  );
  // Whatever else the browser asks for stops at this proxy, which knows only the one server.
  const fence = await httpProxy(server.port);
  const headless = ['--headless', '--no-sandbox', '--disable-gpu'].map((flag) => `--browser-arg=${flag}`);
  return startCli(
    ['browser', `localhost:${server.port}`, '--browser', browser, '--upstream-proxy', fence.url, ...headless],
    { killSignal: 'SIGTERM' },
  );
}

test("wstap browser names the line of a page's close(), and shows what the page was told", async () => {
  const cli = await browse(await browserPath());
  const reported = (path, code = undefined) =>
    cli.api.connection(({ url, ending, reports }) => {
      const event = reports?.client?.event;
      return url.endsWith(path) && ending && event && (!code || ending.client.sent?.code === code);
    });

  const first = await reported('/twin', 4002);
  expect(first.closedBy.location).toBe('src/socket.js:2');
  expect((await reported('/twin', 4003)).closedBy.location).toBe('src/socket.js:3');
  for (const name of ['worker', 'frame', 'shared', 'service'])
    expect((await reported(`/${name}`)).closedBy.location).toBe(`${name}.js:1`);
  expect((await reported('/mapped')).closedBy.location).toBe('src/chat.ts:42');
  expect((await reported('/bundled')).closedBy.location).toBe('lib/chat.ts:42');
  expect((await reported('/lost')).closedBy.location).toBe('assets/lost.js:1');
  expect((await reported('/probe')).ending.client.sent.reason).toBe(
    'false,false,true,true,true,WebSocket,InvalidAccessError,TypeError,10',
  );
  const broken = await reported('/broken');
  expect(broken.closedBy).toBeUndefined();
  expect(broken.reports.client).toMatchObject({
    event: { code: 1006 },
    error: expect.stringMatching(/UTF-8/),
  });
  await expect.poll(() => cli.output.stdout).toContain('called close() at src/socket.js:2.');

  const page = await openPage(cli.link.replace('/#', `/traffic/${first.id}#`));
  await expectText(page.locator('.headline')).toContain('src/socket.js:2');
  await page.locator('.headline').getByText('browser', { exact: true }).waitFor();
  await page.getByRole('tab', { name: 'Close handshake' }).click();
  await expectText(page.getByRole('region', { name: 'Who closed it' })).toMatch(
    /hangUp.*lib\.js:1.*leave.*socket\.js:2/,
  );
  await expectText(page.getByRole('region', { name: 'What the client is told' })).toMatch(/4002.*observed/);
});

test('a browser whose launcher drops the pipe is still tapped', async () => {
  const launcher = join(temporaryFolder(), 'launcher');
  writeFileSync(launcher, `#!/bin/sh\nexec "${await browserPath()}" "$@" 3<&- 4>&-\n`, { mode: 0o755 });
  const { api, output } = await browse(launcher);
  expect((await api.ended('/mapped')).closedBy).toBeUndefined();
  expect(output.stderr).toContain('does not answer on its DevTools pipe');
});
