import { closedPort, openClient, wsServer } from '@wstap/proxy/testing/peers';
import { startWstap } from '@wstap/proxy/testing/wstap';
import { expect, test } from 'vitest';
import { expectText, rowsOf, useBrowser } from '../support/browser.ts';
import { FORWARD_UPGRADE, startNginx } from './support/programs.ts';

const openPage = useBrowser();

test.each(['', 'proxy_set_header Host $http_host;'])(
  'an invite works behind nginx, live feed included (%s)',
  async (hostDirective) => {
    const port = await closedPort();
    const { wstap, tapUrl, invite } = await startWstap({
      target: (await wsServer()).url,
      publicUrl: `http://team.localhost:${port}`,
    });
    await startNginx(new URL(wstap.url).port, FORWARD_UPGRADE + hostDirective, port);
    const { url } = await invite('viewer');
    expect(url).toContain(`//team.localhost:${port}/`);
    const page = await openPage(url);
    await page.getByRole('button', { name: 'Close', exact: true }).click();
    await page.getByText('Live', { exact: true }).waitFor();
    await openClient(`${tapUrl}/later`);
    await expectText(rowsOf(page, 'Connections')).toContain('/later');
  },
);
