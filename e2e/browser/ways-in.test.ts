import { startCli, startTapCli } from '@wstap/proxy/testing/cli';
import { openClient, wsServer } from '@wstap/proxy/testing/peers';
import { expect, test } from 'vitest';
import { expectText, useBrowser } from '../support/browser.ts';

const openPage = useBrowser();

test('the empty dashboard offers the ways in, and starts and stops the forward proxy', async () => {
  const { link, api } = await startCli([]);
  await api.request('/demo', { method: 'DELETE' });
  const page = await openPage(link);
  const press = (name) => page.getByRole('button', { name, exact: true }).last().click();
  await page.getByText('wstap run -- node app.js').waitFor();
  await press('Start the proxy');
  await page.getByLabel('Listen on').fill('0');
  await press('Start proxy');
  await press('Set up');
  await page.getByRole('tab', { name: 'Firefox' }).click();
  expect(await page.getByRole('tabpanel', { name: 'Firefox' }).innerText()).toContain(new URL(link).host);
  await page.keyboard.press('Escape');
  await press('Stop the forward proxy');
  await press('Stop');
  await page.getByRole('button', { name: 'Start the proxy' }).waitFor();
  expect(await api.json('/forward')).toEqual({ proxy: null });
});

test('a tap shows its HTTP requests until the first upgrade', async () => {
  const server = await wsServer(undefined, { onRequest: (_request, response) => response.end() });
  const { link, tapUrl } = await startTapCli(server.url);
  const taps = (await openPage(link)).getByRole('region', { name: 'Taps' });
  for (const path of ['/login', '/poll']) await fetch(tapUrl.replace('ws', 'http') + path);
  await expectText(taps).toMatch(/2 HTTP requests, no upgrade yet.*\/poll/);
  await openClient(tapUrl);
  await expectText(taps).not.toContain('no upgrade yet');
});
