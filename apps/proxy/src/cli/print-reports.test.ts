import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli } from '../testing/cli.ts';
import { openClient, roundTrip, wsServer } from '../testing/peers.ts';
import { startWstap, temporaryFolder } from '../testing/wstap.ts';

test("inspect, also with --markdown, redacts a reason that repeats a message's password", async () => {
  const { tapUrl, api } = await startWstap({ target: (await wsServer()).url });
  const client = await openClient(tapUrl);
  await roundTrip(client, '{"password":"opensesame"}');
  client.close(4001, 'opensesame is wrong');
  await api.ended();
  const file = join(temporaryFolder(), 'a.wstap');
  writeFileSync(file, await (await api.request('/export')).text());

  const { stdout } = await runCli(['inspect', file, '--markdown', '--data', temporaryFolder()]);
  expect(stdout).toMatch(/^## WebSocket.*REDACTED is wrong/s);
  const plain = await runCli(['inspect', file, '--data', temporaryFolder()]);
  expect(plain.stdout).toContain('REDACTED is wrong');
  expect(stdout + plain.stdout).not.toContain('opensesame');
});
