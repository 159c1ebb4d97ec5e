import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { startWstap, temporaryFolder } from '@wstap/proxy/testing/wstap';
import { describe, expect, test } from 'vitest';

/** Each folder has a store and an export that a released version wrote, and what its API said of them. */
const RELEASED = join(import.meta.dirname, 'released');

describe.each(readdirSync(RELEASED))('what %s wrote', (version) => {
  const unpacked = (name) => gunzipSync(readFileSync(join(RELEASED, version, `${name}.gz`)));
  const said = JSON.parse(String(unpacked('answers.json')));

  async function expectConnections(api, comparable) {
    const connections = await api.connections();
    expect(connections).toMatchObject(said.connections.map(({ connection }) => comparable(connection)));
    for (const [at, connection] of connections.entries()) {
      const { frames, wire } = said.connections[at];
      expect(await api.frames(connection)).toMatchObject(frames);
      expect(
        await Promise.all(
          frames.map(async ({ index }) => (await api.payload(connection, index, 'wire')).toString('base64')),
        ),
      ).toEqual(wire);
    }
  }

  test('opens as a store', async () => {
    const dataFolder = temporaryFolder();
    writeFileSync(join(dataFolder, 'wstap.db'), unpacked('wstap.db'));
    const { api } = await startWstap({ dataFolder, savedTaps: false });
    await expectConnections(api, (connection) => connection);
    for (const [path, answer] of Object.entries(said.lists))
      expect(await api.json(path), path).toMatchObject(answer);
  });

  test('imports as a wstap file', async () => {
    const { api } = await startWstap();
    expect(await api.json('/imports', { body: unpacked('session.wstap') })).toMatchObject({ warnings: [] });
    await expectConnections(api, ({ id: _, sessionId: __, source: ___, ...rest }) => rest);
    expect((await api.json('/notes')).items).toMatchObject(
      said.lists['/notes'].items.map(({ author, text, frame }) => ({ author, text, frame })),
    );
  });
});
