import { AxeBuilder } from '@axe-core/playwright';
import { openClient, roundTrip, wsServer } from '@wstap/proxy/testing/peers';
import { ANY_PORT, startWstap } from '@wstap/proxy/testing/wstap';
import { expect, test } from 'vitest';
import { expectText, useBrowser } from './support/browser.ts';

const openPage = useBrowser();

async function busyWstap() {
  const running = await startWstap({
    target: (await wsServer()).url,
    demo: true,
    forward: { listen: ANY_PORT },
    publicUrl: 'https://wstap.test',
  });
  const { api, tapUrl } = running;
  const client = await openClient(`${tapUrl}/${'long'.repeat(60)}?q=${'x'.repeat(500)}`);
  await roundTrip(client, '{"שלום":"مرحبا 👋","n":[1,true]}');
  const open = await api.connection(({ url, frameCount }) => url.includes('long') && frameCount === 2);
  await api.json(`/connections/${open.id}/notes`, { body: { text: 'A note', frame: 0 } });
  await api.json('/team-codes', { body: { code: 4001, name: 'EXPIRED', reconnect: false } });
  await api.json('/clients', {
    body: { url: (await api.json('/servers', { body: { greeting: 'hi' } })).url },
  });
  return { ...running, open: `/traffic/${open.id}`, broken: `/traffic/${(await api.ended('/legacy')).id}` };
}

test.each(['light', 'dark'])(
  'no page or dialog has a serious fault, overflows or logs an error, in %s',
  { timeout: 180_000 },
  async (colorScheme) => {
    const { wstap, open, broken } = await busyWstap();
    const page = await openPage(wstap.link, { colorScheme, viewport: { width: 1024, height: 768 } });
    const errors = [];
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    async function check(name, selector = 'html') {
      const { violations } = await new AxeBuilder({ page }).include(selector).setLegacyMode().analyze();
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      expect
        .soft(
          serious.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 150)}`),
          name,
        )
        .toEqual([]);
      expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), name).toBe(1024);
    }

    const pages = {
      '/traffic': 'Point your client',
      [`${open}?frame=0`]: 'A note',
      [`${open}?tab=workbench`]: 'Send to',
      [`${open}?tab=notes`]: 'New label',
      [`${open}?tab=opening`]: 'Sec-WebSocket-Key',
      [`${broken}?tab=close`]: 'close handler',
      [`${broken}?tab=timeline`]: 'Longest silences',
      '/endings': 'By cause',
      '/codes?q=4001': 'Discord',
      '/codes/team': 'EXPIRED',
      '/lab?bytes=880203ee': 'may not be sent',
      '/lab/build': 'Mask it',
      '/workbench': 'buffered',
    };
    for (const [path, words] of Object.entries(pages)) {
      await page.goto(wstap.url + path);
      await page.getByText(words).first().waitFor();
      await check(path);
    }
    await page.goto(wstap.url + open);
    for (const name of ['Share', 'Session: Default', 'New tap', 'Set up', 'Export this connection']) {
      await page.getByRole('button', { name, exact: true }).click();
      await check(name, 'dialog');
      await page.keyboard.press('Escape');
    }
    expect(errors).toEqual([]);
  },
);

test('the keyboard alone gets from the list to a frame, a tab and the help', async () => {
  const { wstap } = await busyWstap();
  const page = await openPage(wstap.link);
  await page.getByRole('option').first().waitFor();
  await page.keyboard.press('/');
  await page.keyboard.type('url:legacy');
  await expect
    .poll(() => page.getByRole('listbox', { name: 'Connections' }).getByRole('option').count())
    .toBe(1);
  await page.keyboard.press('Escape');
  await page.keyboard.press('j');
  await page.getByRole('listbox', { name: 'Frames' }).waitFor();
  await page.keyboard.press('j');
  await expectText(page.getByRole('region', { name: 'Frame detail' })).toContain('Frame 0');
  while ((await page.evaluate(() => document.activeElement.textContent)) !== 'Frames')
    await page.keyboard.press('Tab');
  await page.keyboard.press('ArrowRight');
  await page.getByRole('figure', { name: 'Sequence diagram of the ending' }).waitFor();
  await page.keyboard.press('?');
  await page.getByRole('dialog', { name: 'Keyboard shortcuts' }).waitFor();
});
