// Writes e2e/released/NAME with the built wstap: a store, an export, and what the API said of them.
// Usage: node e2e/support/write-released.mjs NAME [--cli OTHER/dist/cli.js] [--database-url EMPTY_DATABASE]
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import { WebSocket, WebSocketServer } from 'ws';

const LISTS = ['/notes', '/sessions', '/team-codes', '/endings'];
/** For each path: what the client sends, and how the server ends it. The bulk is enough to go to a file. */
const CONVERSATIONS = {
  '/orders': [['{"type":"order","id":1}', 'héllo'], (socket) => socket.close(1000)],
  '/bulk': [Array(3).fill(Buffer.alloc(200_000, 'wstap')), (socket) => socket.close(1009)],
  '/kicked': [['hello'], (socket) => socket.close(4001, 'go away')],
  '/signed-out': [['hello'], (socket) => socket.close(3000)],
  '/dropped': [['hello'], (socket) => socket.terminate()],
};

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { cli: { type: 'string' }, 'database-url': { type: 'string' } },
});
const { cli = join(import.meta.dirname, '../../dist/cli.js'), 'database-url': databaseUrl } = values;
const folder = join(import.meta.dirname, '../released', positionals[0]);
mkdirSync(folder);
const save = (name, content) => writeFileSync(join(folder, `${name}.gz`), gzipSync(content));

const server = new WebSocketServer({ host: '127.0.0.1', port: 0 }).on('connection', (socket, { url }) => {
  const [messages, end] = CONVERSATIONS[url];
  let count = 0;
  socket.on('message', () => (++count < messages.length ? socket.send('ok') : end(socket)));
});
await once(server, 'listening');

const data = mkdtempSync(join(tmpdir(), 'wstap-'));
const flags = ['--listen', '0', '--ui', '0', '--data', data];
if (databaseUrl) flags.push('--database-url', databaseUrl, '--node-name', 'released', '--token', 'released');
const wstap = spawn(process.execPath, [cli, `ws://127.0.0.1:${server.address().port}`, ...flags]);
const printed = {};
for await (const line of createInterface(wstap.stdout)) {
  const [label, value] = line.trim().split(/ +/);
  printed[label] = value;
  if (printed.Tap && printed.Dashboard) break;
}
wstap.stdout.resume();
const [origin, token] = printed.Dashboard.split('/#token=');

async function call(path, body) {
  const headers = { Authorization: `Bearer ${token}` };
  const response = await fetch(`${origin}/api${path}`, {
    method: body ? 'POST' : 'GET',
    headers,
    body: JSON.stringify(body),
  });
  if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
  return Buffer.from(await response.arrayBuffer());
}
const json = async (path) => JSON.parse(await call(path));

await call('/team-codes', { code: 4001, name: 'KICKED' });
await call('/team-codes', { code: 3000, name: 'SIGNED_OUT' });
for (const [path, [messages]] of Object.entries(CONVERSATIONS)) {
  const client = new WebSocket(new URL(path, printed.Tap), { generateMask: (mask) => mask.fill(0x37) });
  await once(client, 'open');
  for (const message of messages) client.send(message);
  await once(client, 'close');
}
while ((await json('/endings')).total < Object.keys(CONVERSATIONS).length) await sleep(50);
const [noted] = (await json('/connections')).items;
await call(`/connections/${noted.id}/notes`, { text: 'Dropped here', frame: 0 });

const answers = { connections: [], lists: {} };
for (const connection of (await json('/connections')).items) {
  const path = `/connections/${connection.id}/frames`;
  const frames = (await json(path)).items;
  const wire = await Promise.all(frames.map(({ index }) => call(`${path}/${index}/payload?view=wire`)));
  answers.connections.push({ connection, frames, wire: wire.map((bytes) => bytes.toString('base64')) });
}
for (const path of LISTS) answers.lists[path] = await json(path);
save('answers.json', JSON.stringify(answers));
save('session.wstap', await call('/export?credentials=true'));

wstap.kill('SIGINT');
await once(wstap, 'exit');
server.close();
if (databaseUrl) {
  const dump = String(execFileSync('pg_dump', ['--no-owner', databaseUrl], { maxBuffer: 2 ** 26 }));
  // An older psql does not know these two commands.
  save('postgres.sql', dump.replace(/^\\(un)?restrict .*\n/gm, ''));
} else {
  save('wstap.db', readFileSync(join(data, 'wstap.db')));
  mkdirSync(join(folder, 'frames'));
  for (const name of readdirSync(join(data, 'frames')))
    save(`frames/${name}`, readFileSync(join(data, 'frames', name)));
}
rmSync(data, { recursive: true });
