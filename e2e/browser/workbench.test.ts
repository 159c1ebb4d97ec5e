import { openClient, roundTrip, wsServer } from '@wstap/proxy/testing/peers';
import { startWstap } from '@wstap/proxy/testing/wstap';
import { expect, test } from 'vitest';
import { closeEventIn, expectText, openSocket, rowsOf, useBrowser } from '../support/browser.ts';

const openPage = useBrowser();
const click = (scope, name) => scope.getByRole('button', { name, exact: true }).click();
const retype = async (editor, text) => {
  await editor.press('ControlOrMeta+a');
  await editor.page().keyboard.insertText(text);
};
const card = (page, name) => page.getByRole('region', { name, exact: true });

test("the buttons make Chromium's WebSocket report 1012, 1005 and 1006", async () => {
  const server = await wsServer(undefined, { onRequest: (_request, response) => response.end('page') });
  const { wstap, tapUrl } = await startWstap({ target: server.url });
  const [app, dashboard] = [await openPage(server.url.replace('ws', 'http')), await openPage(wstap.link)];
  for (const [button, code] of [
    ['Close 1012', 1012],
    ['Close with no code', 1005],
    ['Drop with FIN', 1006],
    ['Drop with reset', 1006],
  ]) {
    await openSocket(app, `${tapUrl}/${button.replaceAll(' ', '-')}`);
    await dashboard.getByRole('navigation').getByRole('link', { name: 'Client & server' }).click();
    await dashboard.getByRole('link', { name: button.replaceAll(' ', '-') }).click();
    await click(dashboard, button);
    expect((await closeEventIn(app)).code).toBe(code);
    await expectText(dashboard.locator('.headline')).toContain('Ended from the workbench');
  }
});

test('the first connection opens by itself, and the workbench says whether its client came back', async () => {
  const { wstap, tapUrl } = await startWstap({ target: (await wsServer()).url });
  const page = await openPage(wstap.link);
  await page.getByText('No connections yet').waitFor();
  const client = await openClient(`${tapUrl}/feed`);
  await page.getByRole('tab', { name: 'Workbench' }).click();
  await click(page, 'Close 1012');
  await client.closed;
  await openClient(`${tapUrl}/elsewhere`);
  await expectText(rowsOf(page, 'Connections')).toContain('/elsewhere');
  await expectText(page.getByRole('tabpanel')).toMatch(/has not connected again.*close frame with 1012/);
  await roundTrip(await openClient(`${tapUrl}/feed`), 'back');
  await expectText(page.getByRole('tabpanel')).toMatch(
    /connected again .* later\. That connection is open, with 2 frames/,
  );
});

test('resends an edited message, holds one at a breakpoint, and confirms an invalid frame', async () => {
  const { wstap, tapUrl, api } = await startWstap({ target: (await wsServer()).url });
  const client = await openClient(tapUrl);
  await roundTrip(client, 'original');
  const page = await openPage(
    wstap.link.replace(
      '/#',
      `/traffic/${(await api.connection(({ frameCount }) => frameCount === 2)).id}?frame=1#`,
    ),
  );
  await click(page, 'Edit and resend');
  await expectText(page.getByLabel('Payload')).toBe('original');
  await retype(page.getByLabel('Payload'), 'resent');
  for (const name of ['Notes', 'Workbench']) await page.getByRole('tab', { name }).click();
  await page.getByLabel('Payload').press('Control+Enter');
  await page.getByText('Saved messages').click();
  await page.getByLabel('Save this message as').fill('mine');
  await click(page, 'Save');
  await click(page, 'mine');

  await page.getByLabel('Hold messages that match').fill('from:server');
  await click(page, 'Set');
  await expectText(page.locator('.headline')).toContain('Breakpoint');
  client.send('held\r\n');
  for (const key of ['Home', 'X']) await page.getByLabel('Frame 4, as escaped').press(key);
  await click(page, 'Send edited');
  await expect.poll(() => client.received).toEqual(['original', 'resent', 'Xheld\r\n']);

  await page.getByLabel('RSV2').check();
  await click(page, 'Send');
  await click(page, 'Send it');
  expect((await client.closed).code).toBe(1006);
  await page.getByRole('tab', { name: 'Frames' }).click();
  await expectText(rowsOf(page, 'Frames')).toMatch(/injected by Owner resent.*held held/);
  await page.getByRole('tab', { name: 'Messages' }).click();
  await expectText(rowsOf(page, 'Messages')).toMatch(/injected resent.*held held/);
});

test('a held message is laid out, and keeps its bytes unless it is edited', async () => {
  const { wstap, tapUrl, api } = await startWstap({ target: (await wsServer()).url });
  const client = await openClient(tapUrl);
  const { id } = await api.connection(({ state }) => state === 'open');
  await api.json(`/connections/${id}/breakpoint`, { method: 'PUT', body: { filter: 'from:server' } });
  const page = await openPage(wstap.link.replace('/#', `/traffic/${id}?tab=workbench#`));
  const spaced = '42[ "a",  {"n": 1.0}]';
  client.send(spaced);
  await expect.poll(() => page.getByLabel('Frame 1, as text').locator('.cm-line').count()).toBe(6);
  await click(page, 'Release');
  client.send('42["b",{"id":12345678901234567890}]');
  for (const key of ['ArrowDown', 'End', 'ArrowLeft', 'ArrowLeft', '?', 'Control+Enter'])
    await page.getByLabel('Frame 3, as text').press(key);
  await expect.poll(() => client.received).toEqual([spaced, '42["b?",{"id":12345678901234567890}]']);
});

test('the client talks to the test server, and the conversation is replayed', async () => {
  const page = await openPage((await startWstap()).wstap.link.replace('/#', '/workbench#'));
  await click(page, 'Start');
  await page
    .getByLabel('URL')
    .fill(await card(page, 'Test server: echo').locator('code').first().innerText());
  await click(page, 'Connect');
  expect(page.url()).toContain('/client-server');
  const editor = page.getByRole('textbox', { name: 'Message', exact: true });
  await retype(editor, '42["hello",]');
  await expectText(card(page, 'Test client')).toMatch(/^open.*0 B buffered.*Not valid JSON/);
  await retype(editor, '{"type":"hello"}');
  await click(page, 'Format');
  await expectText(editor).toBe('{ "type": "hello" }');
  await editor.press('Control+Enter');
  await expectText(rowsOf(page, 'Messages')).toMatch(/client hello.*server hello/i);
  await retype(editor, 'something else');
  await editor.press('Alt+ArrowUp');
  await expectText(editor).toBe('{ "type": "hello" }');
  await page.reload();
  await click(card(page, 'History'), 'Send again');
  await expect.poll(() => rowsOf(page, 'Messages').count()).toBe(4);
  await click(page, 'Disconnect');
  await page.getByRole('link', { name: 'Open the recording' }).click();
  await page.getByRole('tab', { name: 'Workbench' }).click();
  await click(page, 'Replay');
  await page.getByText('The conversation went as the original did.').waitFor();
});

test('a client that cannot connect is told the cause', async () => {
  const server = await wsServer(undefined, { verifyClient: ({ req }, _answer) => req.socket.end() });
  const page = await openPage((await startWstap()).wstap.link.replace('/#', '/client-server#'));
  await page.getByLabel('URL').fill(server.url);
  await click(page, 'Connect');
  await expectText(card(page, 'Test client')).toMatch(/socket hang up.*Upgrade refused/);
});

test('a tap fault is in sight until it is turned off', async () => {
  const { wstap, tapUrl } = await startWstap({ target: (await wsServer()).url });
  const page = await openPage(wstap.link);
  await click(page, 'Apply a fault to new connections');
  await click(page, 'Apply');
  await expectText(page.getByRole('alert')).toContain('Close to the client with 1012');
  expect((await (await openClient(tapUrl)).closed).code).toBe(1012);
  await click(page, 'Turn off');
  await page.getByRole('alert').waitFor({ state: 'detached' });
});
