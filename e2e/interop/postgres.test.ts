import { execFileSync } from 'node:child_process';
import { runCli, startTapCli } from '@wstap/proxy/testing/cli';
import { openFeed } from '@wstap/proxy/testing/feed';
import { closedPort, openClient, roundTrip, wsServer } from '@wstap/proxy/testing/peers';
import { type Postgres, startPostgres } from '@wstap/proxy/testing/postgres';
import { querySuite } from '@wstap/proxy/testing/query-suite';
import { storeSuite } from '@wstap/proxy/testing/store-suite';
import { echoBinary } from '@wstap/proxy/testing/traffic';
import { apiClient, startWstap, temporaryFolder } from '@wstap/proxy/testing/wstap';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { released } from '../support/released.ts';

let postgres: Postgres;
beforeAll(async () => {
  postgres = await startPostgres();
});
afterAll(() => postgres.remove());

describe('the store on PostgreSQL', () =>
  storeSuite(async () => ({ databaseUrl: await postgres.newDatabase() })));

describe('many connections on PostgreSQL', () =>
  querySuite(async () => ({ databaseUrl: await postgres.newDatabase() })));

test.each([
  ['0.1.0', { total: 8, faults: 6, ok: 2 }],
  ['0.1.0-postgres', { total: 5 }],
  ['schema-2-postgres', { total: 5 }],
])('two nodes that start at once on the database of %s both serve all of it', async (version, endings) => {
  const { unpacked, said, expectConnections } = released(version);
  const databaseUrl = await postgres.newDatabase();
  execFileSync('psql', ['-q', '-v', 'ON_ERROR_STOP=1', databaseUrl], { input: unpacked('postgres.sql') });
  const nodes = await Promise.all([1, 2].map(() => startWstap({ databaseUrl, savedTaps: false })));
  for (const { api } of nodes) {
    await expectConnections(api, (connection) => connection);
    expect(await api.json('/notes')).toMatchObject(said.lists['/notes']);
    expect(await api.json('/endings')).toMatchObject(endings);
  }
});

async function twoNodes(limits = {}) {
  const [databaseUrl, { url: target }] = [await postgres.newDatabase(), await wsServer()];
  return Promise.all(['a', 'b'].map((nodeName) => startWstap({ databaseUrl, target, nodeName, limits })));
}

test('each node serves the whole picture, live, with presence, commands and revoking', async () => {
  const [a, b] = await twoNodes();
  const guest = await a.invite('editor');
  const [onA, onB] = [await openFeed(a.wstap.url, a.wstap.token), await openFeed(b.wstap.url, guest.token)];
  const client = await openClient(a.tapUrl);
  await openClient(b.tapUrl);
  await roundTrip(client, 'from a');
  await expect
    .poll(() => onB.messages('connections').flatMap(({ items }) => items))
    .toContainEqual(expect.objectContaining({ node: 'a', frameCount: 2 }));
  const connection = await b.api.connection(({ node }) => node === 'a');
  expect(String(await b.api.payload(connection, 0))).toBe('from a');
  expect((await b.api.json('/sessions')).items).toHaveLength(1);

  for (const [feed, name] of [
    [onA, 'Ann'],
    [onB, 'Bo'],
  ])
    feed.send(JSON.stringify({ name, sessionId: a.wstap.sessionId, view: '/endings' }));
  await expect
    .poll(() => onA.messages('presence').at(-1)?.people)
    .toMatchObject([{ name: 'Bo', role: 'editor' }]);

  // Far more than one notification holds, and the same part many times over.
  const text = 'x'.repeat(100_000);
  await apiClient(b.wstap.url, guest.token).json(`/connections/${connection.id}/frames`, {
    body: { to: 'client', opcode: 1, text },
  });
  await expect.poll(() => client.received.at(-1)).toBe(text);

  await a.api.json(`/invites/${guest.id}`, { method: 'DELETE' });
  expect((await onB.closed).code).toBe(3000);
  await b.api.json(`/taps/${connection.tapId}`, { method: 'DELETE' });
  expect((await client.closed).code).toBe(1006);
});

test('compressed traffic that outruns PostgreSQL waits for it, and leaves no gap', async () => {
  const [messages, text] = [4000, 'tick '.repeat(4000)];
  const target = await wsServer(
    (socket) => {
      for (let sent = 0; sent < messages; sent++) socket.send(text);
      socket.close(1000);
    },
    { perMessageDeflate: true },
  );
  const { tapUrl, api } = await startWstap({
    databaseUrl: await postgres.newDatabase(),
    target: target.url,
    limits: { backlogBytes: 2 ** 18 },
  });
  await openClient(tapUrl, { perMessageDeflate: true });
  expect(await api.ended()).toMatchObject({ frameCount: messages + 2, gaps: [] });
});

test('through a restart of PostgreSQL, traffic flows, the backlog is written, and what overflowed is a gap', async () => {
  const [a, b] = await twoNodes({ backlogBytes: 2 ** 20 });
  const [light, heavy] = [await openClient(`${a.tapUrl}/light`), await openClient(`${b.tapUrl}/heavy`)];
  const feed = await openFeed(b.wstap.url, b.wstap.token);
  await postgres.stop();
  for (let count = 0; count < 50; count++) await roundTrip(light, `while down ${count}`);
  await roundTrip(heavy, 'first');
  await expect.poll(async () => (await b.api.json('/storage')).problem).toContain('PostgreSQL');
  await echoBinary(heavy, 100, 100_000);
  await postgres.start();

  const kept = await b.api.connection(({ url, frameCount }) => url.endsWith('/light') && frameCount === 100);
  expect([kept.gaps, kept.state, (await b.api.frames(kept)).length]).toEqual([[], 'open', 100]);
  expect((await a.api.connection(({ frameCount }) => frameCount === 202)).gaps).toMatchObject([
    { reason: 'store' },
  ]);
  await expect
    .poll(async () => {
      await roundTrip(light, 'after');
      return feed
        .messages('connections')
        .some(({ items }) => items.some(({ id, frameCount }) => id === kept.id && frameCount > 100));
    })
    .toBe(true);
});

test("a node's death ends its own connections as unknown, and no others", async () => {
  const [databaseUrl, { url: target }] = [await postgres.newDatabase(), await wsServer()];
  const survivor = await startWstap({ databaseUrl, target });
  await openClient(`${survivor.tapUrl}/lives`);
  await survivor.api.connection();
  const doomed = await startTapCli(target, ['--database-url', databaseUrl]);
  await openClient(`${doomed.tapUrl}/dies`);
  await survivor.api.connection(({ url }) => url.endsWith('/dies'));
  doomed.child.kill('SIGKILL');
  expect((await survivor.api.ended('/dies')).ending.outcome).toBe('unknown');
  expect((await survivor.api.connections()).map(({ state }) => state)).toEqual(['closed', 'open']);
});

test('a database that cannot be reached is named in one line, without its password', async () => {
  const { status, stderr } = await runCli([
    '--ui',
    '0',
    '--data',
    temporaryFolder(),
    '--database-url',
    `postgres://me:hunter2@127.0.0.1:${await closedPort()}/x`,
  ]);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^wstap: Cannot open the database: .*ECONNREFUSED[^\n]*\n$/),
  ]);
  expect(stderr).not.toContain('hunter2');
});
