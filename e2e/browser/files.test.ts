import { readFileSync } from 'node:fs';
import { startCli } from '@wstap/proxy/testing/cli';
import { wsServer } from '@wstap/proxy/testing/peers';
import { converse } from '@wstap/proxy/testing/traffic';
import { startWstap } from '@wstap/proxy/testing/wstap';
import { test } from 'vitest';
import { drop, expectText, rowsOf, useBrowser } from '../support/browser.ts';

const openPage = useBrowser();

test('exports a connection, imports it by drag and drop, and decodes it', async () => {
  const { wstap, tapUrl, api } = await startWstap({ target: (await wsServer()).url });
  await converse(`${tapUrl}/?EIO=4`, ['42["chat",{"id":9007199254740993}]'], 4001);
  const page = await openPage(wstap.link.replace('/#', `/traffic/${(await api.ended()).id}#`));
  await page.getByRole('button', { name: 'Export this connection' }).click();
  await page.getByLabel('Format').selectOption('har');
  const [saved] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Export', exact: true }).click(),
  ]);

  await drop(page, 'notes.txt', 'hello');
  await expectText(page.getByRole('alert')).toContain('not a HAR');
  await drop(page, 'sent.har', readFileSync(await saved.path(), 'utf8'));
  await expectText(page.locator('.headline')).toContain(
    'Closed with 4001; the file does not say by which side.',
  );
  await page.getByRole('tab', { name: 'Frames' }).click();
  await rowsOf(page, 'Frames').filter({ hasText: 'event "chat"' }).first().click();
  const detail = page.getByRole('region', { name: 'Frame detail' });
  await expectText(detail).toMatch(/is unknown.*Socket\.IO.*id: 9007199254740993/);
  await page.getByLabel('Decoder').selectOption('mqtt');
  await expectText(detail).toMatch(/could not be read as MQTT.*34325b/);
});

test('a dropped file opens at the connection that went wrong, and unknown endings are not counted against it', async () => {
  const page = await openPage((await startWstap()).wstap.link);
  const entry = (path, response) => ({
    request: { url: `ws://a.test/${path}` },
    response,
    _webSocketMessages: [],
  });
  const entries = [
    entry('fine', { status: 101 }),
    entry('%D7%A9%2F', { status: 200 }),
    entry('too', { status: 101 }),
  ];
  await page.getByText('No connections yet').waitFor();
  await drop(page, 'sent.har', JSON.stringify({ log: { entries } }));
  await expectText(page.locator('.headline')).toMatch(
    /^\/ש%2F fault · rejected.*Upgrade refused.*A proxy did not forward/,
  );
  await page.getByRole('link', { name: 'Endings' }).click();
  await expectText(page.getByRole('main')).toMatch(/3 endings: 1 fault, 0 ok, 2 unknown/);
});

test('the link of wstap open waits for the capture, and leads to its connection that went wrong', async () => {
  const harOf = (statuses) => {
    const entries = Object.entries(statuses).map(([path, status]) => ({
      request: { url: `ws://a.test/${path}` },
      response: { status },
      _webSocketMessages: [],
    }));
    return JSON.stringify({ log: { entries } });
  };
  const earlier = await startCli(['open', '-']);
  earlier.child.stdin.end(harOf({ earlier: 502 }));
  await earlier.printed(/(Read 1 connection)/);
  earlier.child.kill('SIGINT');
  await earlier.exited;

  const { link, child } = await startCli(['open', '-'], { dataFolder: earlier.dataFolder });
  const page = await openPage(link);
  await page.getByText('Reading the capture').waitFor();
  child.stdin.end(harOf({ fine: 101, refused: 403, too: 101 }));
  await expectText(page.locator('.headline')).toMatch(/^\/refused fault/);
});

test('a Socket.IO session that began on polling says why its start is missing', async () => {
  const { wstap, tapUrl, api } = await startWstap({ target: (await wsServer()).url });
  await converse(`${tapUrl}/?EIO=4&transport=websocket&sid=abc`, ['2probe'], 1000);
  const page = await openPage(wstap.link.replace('/#', `/traffic/${(await api.ended()).id}?tab=messages#`));
  await expectText(page.getByRole('main')).toContain('began on HTTP polling');
});

test('a key log that is dropped alone says what it is for', async () => {
  const page = await openPage((await startWstap()).wstap.link);
  await page.getByText('No connections yet').waitFor();
  await drop(page, 'keys.log', `CLIENT_RANDOM ${'ab'.repeat(32)} ${'cd'.repeat(48)}\n`);
  await expectText(page.locator('body')).toContain('keys.log is a TLS key log, which holds no traffic.');
});
