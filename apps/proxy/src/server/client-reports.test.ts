import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { markdownReport } from '@wstap/api';
import { diagnose } from '@wstap/protocol';
import { expect, test } from 'vitest';
import WebSocket from 'ws';
import { runCli } from '../testing/cli.ts';
import { wsServer } from '../testing/peers.ts';
import { startWstap, temporaryFolder } from '../testing/wstap.ts';
import { parseStack } from './call-stack.ts';

const stack = `Error
    at WebSocket.close (/app/node_modules/ws/lib/websocket.js:300:5)
    at leave (file:///app/src/socket.js:42:7)
    at listOnTimeout (node:internal/timers:581:17)`;
const call = { call: 'close', stack, cwd: '/app' };

async function connect() {
  const started = await startWstap({ target: (await wsServer()).url });
  let key = '';
  const socket = new WebSocket(`${started.tapUrl}/?token=hunter2hunter2`, {
    finishRequest(request) {
      key = String(request.getHeader('sec-websocket-key'));
      request.end();
    },
  });
  await once(socket, 'open');
  const report = (body) => started.api.json('/client-reports', { body: { key, ...body } });
  return { ...started, socket, report };
}

test('reports from before and after the ending are kept together, and redacted for guests', async () => {
  const { api, socket, report, invite } = await connect();
  expect((await report(call)).closedBy).toBeUndefined();
  socket.close(1000);
  const { id } = await api.ended();
  const event = { code: 1000, reason: '', wasClean: true };
  expect(await report({ call: 'destroy', event, error: 'at ?token=hunter2hunter2' })).toMatchObject({
    id,
    closedBy: { side: 'client', call: 'close', location: 'src/socket.js:42' },
    reports: { client: { event } },
  });
  const guest = await invite('viewer');
  expect((await guest.api.json(`/connections/${id}`)).reports.client.error).toBe('at ?token=REDACTED');
});

test('the observed event replaces the predicted one in filters, counts and a later diagnosis', async () => {
  const { api, socket, report } = await connect();
  socket.terminate();
  expect((await api.ended()).ending.client.sees.code).toBe(1006);
  const event = { code: 4000, reason: 'gave up', wasClean: false };
  const connection = await report({ event });
  for (const { ending } of [connection, diagnose(connection)]) {
    expect(ending.client).toEqual({ sent: null, sees: event, observed: true });
    expect(ending.summary).toMatch(/; the client saw 4000\.$/);
  }
  const count = async (filter) => (await api.json(`/connections?filter=${filter}`)).items.length;
  expect([await count('code:4000'), await count('ending:4000'), await count('ending:1006')]).toEqual([
    1, 1, 0,
  ]);
  expect((await api.json('/endings')).problems).toMatchObject([
    { filter: expect.stringContaining('ending:4000'), count: 1 },
  ]);
});

test('a call by the side that only answered is not named', async () => {
  const { api, socket, report } = await connect();
  socket.close(1000);
  await api.ended();
  expect((await report({ ...call, side: 'server' })).closedBy).toBeUndefined();
});

test.each([
  ['at f (/app/src/a b (1).js:4:2)', 'src/a b (1).js', true],
  ['at async file:///app/caf%C3%A9.mjs:4:2', 'café.mjs', true],
  ['at f (http://localhost:5173/src/a.ts?t=17:4:2)', 'src/a.ts', true],
  ['at f (webpack-internal:///(app-pages-browser)/./src/a.ts:4:2)', 'src/a.ts', true],
  ['at http://localhost/?token=abc:4:2', '(index)', true],
  ['at f (http://localhost/node_modules/.vite/deps/io.js?v=1:4:2)', 'node_modules/.vite/deps/io.js', false],
  ['at f (http://localhost/js/chunk-vendors.1a.js:4:2)', 'js/chunk-vendors.1a.js', false],
  ['at f (node:events:4:2)', 'node:events', false],
  ['at f (/opt/wstap/hook.cjs:4:2)', '/opt/wstap/hook.cjs', false],
])('reads the frame "%s"', (text, file, own) => {
  expect(parseStack(text, { cwd: '/app', wstap: '/opt/wstap/' })).toMatchObject([{ file, own, line: 4 }]);
});

test('a wstap file keeps the line, and inspect and the Markdown report name it', async () => {
  const { api, socket, report } = await connect();
  socket.close(1000);
  await api.ended();
  const connection = await report({ ...call, event: { code: 1006, reason: '', wasClean: false } });
  const file = join(temporaryFolder(), 'closed.wstap');
  const exported = await api.request(`/export?format=wstap&connection=${connection.id}`);
  writeFileSync(file, Buffer.from(await exported.arrayBuffer()));
  const { stdout } = await runCli(['inspect', file]);
  for (const text of [stdout, markdownReport(connection)]) {
    expect(text).toContain('The client called close() at src/socket.js:42.');
    expect(text).toContain('the client saw 1006');
  }
});
