import { readdirSync } from 'node:fs';
import { startWstap, temporaryFolder } from '@wstap/proxy/testing/wstap';
import { describe, expect, test } from 'vitest';
import { RELEASED, released } from './support/released.ts';

// The interop tests open those of PostgreSQL.
const VERSIONS = readdirSync(RELEASED).filter((name) => !name.endsWith('-postgres'));

describe.each(VERSIONS)('what %s wrote', (version) => {
  const { unpacked, said, unpackStore, expectConnections } = released(version);

  test('opens as a store', async () => {
    const dataFolder = temporaryFolder();
    unpackStore(dataFolder);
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
