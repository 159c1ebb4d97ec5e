import { encodeFrame } from '@wstap/protocol';
import { openClient, rawPair, rawServer, roundTrip, wsServer } from '@wstap/proxy/testing/peers';
import { converse } from '@wstap/proxy/testing/traffic';
import { startWstap } from '@wstap/proxy/testing/wstap';
import { expect, test } from 'vitest';
import { clipboardOf, expectText, rowsOf, useBrowser } from '../support/browser.ts';

const openPage = useBrowser();

test('goes from a bar on the Endings page to the cause, its evidence and a report without secrets', async () => {
  const { wstap, tapUrl, api } = await startWstap({
    target: (await wsServer(undefined, { maxPayload: 100 })).url,
  });
  await converse(`${tapUrl}/fine`, ['hi']);
  (await openClient(`${tapUrl}/upload?token=hunter22`)).send('x'.repeat(500));
  await api.ended('hunter22');
  const page = await openPage(wstap.link.replace('/#', '/endings#'));

  await page
    .getByRole('region', { name: 'By cause' })
    .getByRole('link', { name: /Message too big/ })
    .click();
  await expectText(rowsOf(page, 'Connections')).not.toContain('/fine');
  await rowsOf(page, 'Connections').click();
  await page.getByRole('button', { name: 'Copy as Markdown' }).click();
  await expect.poll(() => clipboardOf(page)).toMatch(/token=REDACTED.*### Message too big \(certain\)/s);

  await page.getByRole('tab', { name: 'Timeline' }).click();
  await page.getByRole('region', { name: 'Frames over time' }).waitFor();
  await page.getByRole('tab', { name: 'Close handshake' }).click();
  await page
    .getByRole('region', { name: 'Cause: Message too big' })
    .getByRole('link', { name: 'frame 0' })
    .click();
  await expectText(page.getByRole('region', { name: 'Frame detail' })).toContain('Frame 0');
});

test('opens with the problems in words, each leading to exactly its connections', async () => {
  const { wstap, tapUrl } = await startWstap({
    target: (await wsServer(undefined, { maxPayload: 100 })).url,
  });
  const page = await openPage(wstap.link.replace('/#', '/endings#'));
  await page.getByText('No connection has ended yet').waitFor();
  await converse(`${tapUrl}/upload`, ['hi'], 1001);
  const problems = page.getByRole('region', { name: 'Problems' });
  await expectText(problems).toContain('Nothing went wrong.');
  await expectText(page.getByRole('region', { name: 'By code' })).toContain('1001 Going Away');

  for (const path of ['/upload', '/upload', '/avatar']) {
    const client = await openClient(tapUrl + path);
    client.send('x'.repeat(500));
    await client.closed;
  }
  await expectText(problems.getByRole('listitem')).toMatch(
    /^2 connections to \/upload were closed by the server with 1009 .* 1 connection to \/avatar was.* 3 connections to \/upload came in a row from 127.0.0.1.*: Reconnect loop/,
  );
  await problems.getByRole('link', { name: 'Show the 2 connections' }).click();
  await expectText(rowsOf(page, 'Connections')).toMatch(/^(\/upload fault · 1009 [^/]*){2}$/);
  await expectText(page.locator('.headline')).toMatch(/^\/upload fault · closed/);
});

test('filters frames, with suggestions, mistakes in place, highlights and hidden heartbeats', async () => {
  const { wstap, tapUrl, api } = await startWstap({ target: (await wsServer()).url });
  const client = await openClient(tapUrl);
  client.ping();
  for (const text of ['one needle', 'hay']) await roundTrip(client, text);
  const page = await openPage(
    wstap.link.replace('/#', `/traffic/${(await api.connection()).id}?tab=frames#`),
  );
  const rows = () => expect.poll(() => rowsOf(page, 'Frames').count());

  await rows().toBe(6);
  await page.getByRole('button', { name: 'Hide heartbeats' }).click();
  await rows().toBe(4);
  await page.keyboard.press('/');
  await page.keyboard.type('needle fr');
  await page.getByRole('option', { name: /from:/ }).click();
  await page.getByRole('option', { name: 'from:server' }).click();
  await rows().toBe(1);
  await expectText(rowsOf(page, 'Frames').locator('mark')).toBe('needle');
  await roundTrip(client, 'another needle');
  await rows().toBe(2);

  await page.reload();
  await rows().toBe(2);
  await page.getByLabel('Filter frames').fill('size>huge');
  await expectText(page.getByRole('alert')).toContain('size takes a value like 1k');
});

test('reaches any of a million frames', async () => {
  const target = await rawServer();
  const { wstap, tapPort, api } = await startWstap({ target: target.url });
  const { server } = await rawPair(tapPort, target);
  const frame = encodeFrame({ opcode: 1, payload: 'x' });
  await server.write(Buffer.alloc(frame.length * 1_000_000, frame));
  const { id } = await api.connection(({ frameCount }) => frameCount === 1_000_000);
  const page = await openPage(wstap.link.replace('/#', `/traffic/${id}#`));

  await expectText(rowsOf(page, 'Messages').last()).toMatch(/server text 1 B x$/);
  await page.getByRole('tab', { name: 'Frames' }).click();
  await expectText(rowsOf(page, 'Frames').last()).toMatch(/^999999 .* x$/);
  await page.getByLabel('Go to frame').fill('654,321');
  await page.keyboard.press('Enter');
  await expectText(rowsOf(page, 'Frames').and(page.locator('[aria-selected=true]'))).toMatch(/^654321 .* x$/);
  await page.getByRole('listbox', { name: 'Frames' }).evaluate((list) => list.scrollTo(0, 0));
  await expectText(rowsOf(page, 'Frames').first()).toMatch(/^0 .* x$/);
});
