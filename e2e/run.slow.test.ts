import { once } from 'node:events';
import { join } from 'node:path';
import { CLI, runCli, startCli, startProcess } from '@wstap/proxy/testing/cli';
import { wsServer } from '@wstap/proxy/testing/peers';
import { temporaryFolder } from '@wstap/proxy/testing/wstap';
import { expect, test } from 'vitest';
import { CLIENT, lineOf, runArguments, runTapped } from './support/run.ts';

const node = process.execPath;

test('taps an unchanged program, names the line that closed, and exports the recording', async () => {
  const file = join(temporaryFolder(), 'run.wstap');
  const { url } = await wsServer();
  const ran = await runTapped([node, CLIENT, 'ws', `${url}/chat`], {
    flags: ['--fail-on', 'fault', '--export', file],
  });
  expect(ran).toMatchObject({ status: 0, stdout: '1000\n', stderr: expect.stringContaining(lineOf('ws')) });
  expect(ran.stderr).toContain('wstap: 1 connection, 4 frames: 1 ok.');
  expect((await runCli(['inspect', file])).stdout).toContain('/chat');
});

test('fails on a fault, and names its line though the program exits at once', async () => {
  const ran = await runTapped([node, CLIENT, 'terminate', (await wsServer()).url], {
    flags: ['--fail-on', 'unclean'],
  });
  expect(ran).toMatchObject({ status: 1, stderr: expect.stringContaining(lineOf('terminate')) });
});

test("keeps the command's status and NODE_OPTIONS, and says when it saw nothing", async () => {
  const ran = await runTapped([node, '-e', 'console.log(process.title); process.exit(7)'], {
    env: { NODE_OPTIONS: '--title=mine' },
  });
  expect(ran).toMatchObject({
    status: 7,
    stdout: 'mine\n',
    stderr: expect.stringMatching(/No WebSocket was seen.*not those that it accepts.*put a tap/s),
  });
  expect((await runTapped(['no-such-program'])).status).toBe(127);
});

test('passes on a signal once, and dies as the command did', async () => {
  const script =
    "process.on('SIGINT', () => console.log('interrupted')); console.log('ready'); process.stdin.resume()";
  const { child, printed, exited } = startProcess([...CLI, ...runArguments([node, '-e', script])], {
    detached: true,
  });
  await printed(/(ready)/);
  process.kill(-child.pid, 'SIGINT');
  await printed(/(interrupted)/);
  child.kill('SIGTERM');
  expect([(await exited).stdout, child.signalCode]).toEqual(['ready\ninterrupted\n', 'SIGTERM']);
});

test('records into a running wstap, which ends the connections of a run that is killed', async () => {
  const [server, { api, dataFolder }] = [await wsServer(), await startCli([])];
  const connected = once(server.sockets, 'connection');
  const { child, exited } = startProcess([
    ...CLI,
    'run',
    '--data',
    dataFolder,
    '--',
    node,
    CLIENT,
    'listen',
    `${server.url}/joined`,
  ]);
  await connected;
  await api.connection(({ url, frameCount }) => url.endsWith('/joined') && frameCount === 2);
  child.kill('SIGKILL');
  expect(await api.ended('/joined')).toMatchObject({
    source: 'proxy',
    via: 'run',
    ending: { initiator: 'tap' },
  });
  expect((await exited).stdout).toBe('1006\n');
});
