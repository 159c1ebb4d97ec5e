import { createServer } from 'node:http';
import { serve } from '@wstap/proxy/testing/peers';
import { startWstap } from '@wstap/proxy/testing/wstap';
import { Server } from 'socket.io';
import { io } from 'socket.io-client';
import { expect, test } from 'vitest';
import { expectText, rowsOf, useBrowser } from '../support/browser.ts';

const openPage = useBrowser();

test('a row says whose connection it is, that it was refused, and that calls failed behind an ok', async () => {
  const http = createServer();
  new Server(http)
    .of('/shop')
    .use(({ handshake }, proceed) => proceed(handshake.auth.token ? undefined : new Error('sign in first')))
    .on('connection', (socket) =>
      socket.on('buy', (count, answer) => answer(count > 9 ? { error: 'Sold out' } : { ok: true })),
    );
  const { wstap, api, tapUrl } = await startWstap({ target: `ws://127.0.0.1:${await serve(http)}` });
  const connect = (auth) => io(`${tapUrl}/shop`, { transports: ['websocket'], forceNew: true, auth });
  for (const [username, count] of [
    ['ann', 1],
    ['bob', 10],
  ]) {
    const client = connect({ username, token: 'opensesame' });
    await client.emitWithAck('buy', count);
    client.close();
  }
  connect({ username: 'eve' });
  await api.connection(({ ending }) => ending?.health === 'fault');

  const page = await openPage(`${wstap.url}/#token=${wstap.token}`);
  const rows = rowsOf(page, 'Connections');
  await expectText(rows.nth(0)).toMatch(/eve \/shop fault · refused/);
  await expectText(rows.nth(1)).toMatch(/bob \/shop ok · no code 1 call failed/);
  await expectText(rows.nth(2)).toMatch(/ann \/shop ok · no code 127/);
  expect(await rows.locator('.connection-row.tone-good').count()).toBe(1);
});
