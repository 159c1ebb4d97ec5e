import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { CLI, runCli, startCli, startProcess, startTapCli } from '../testing/cli.ts';
import { openClient, roundTrip, wsServer } from '../testing/peers.ts';
import { temporaryFolder } from '../testing/wstap.ts';

describe('wstap TARGET', () => {
  test('prints one line for each ending, with control characters escaped', async () => {
    const { tapUrl, printed, output } = await startTapCli((await wsServer()).url);
    (await openClient(`${tapUrl}/chat?token=secret`)).close(4000, '\x1b[2J\nfake\u202e');
    expect(await printed(/(\/chat .*)\n/)).toContain(
      'Closed by the client with 4000 "\\u001b[2J\\nfake\\u202e"',
    );
    expect(output.stdout).not.toContain('\x1b');
    expect(output.stdout).not.toContain('secret');
  });

  test('saves everything on Ctrl-C', async () => {
    const { tapUrl, child, exited, dataFolder } = await startTapCli((await wsServer()).url);
    await roundTrip(await openClient(tapUrl), 'just in time');
    child.kill('SIGINT');
    expect(await exited).toMatchObject({ status: 0, stderr: '' });
    const { api } = await startCli([], { dataFolder });
    expect(await api.connections()).toMatchObject([{ frameCount: 2, ending: { initiator: 'tap' } }]);
  });

  test.each(['--listen', '--ui'])('says what to do about a busy %s port', async (flag) => {
    const { port } = await wsServer();
    const ports = Object.entries({ '--listen': '0', '--ui': '0', [flag]: String(port) }).flat();
    const { status, stderr } = await runCli([(await wsServer()).url, '--data', temporaryFolder(), ...ports]);
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(new RegExp(`^wstap: .*already in use.*${flag} PORT.\\n$`)),
    ]);
  });

  test.each([
    [['ws:/localhost:8080']],
    [['--listen', 'nowhere']],
    [['--nonsense']],
    [['localhost:1', '--tls-cert', 'a.pem']],
  ])('gives one line for %j', async (args) => {
    const { status, stderr } = await runCli(args);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^wstap: .+\n$/)]);
  });
});

test.each(['', 'code', 'decode', 'inspect', 'connect', 'serve', 'browser'])(
  'wstap %s --help has examples, and the docs have its flags',
  async (command) => {
    const { status, stdout } = await runCli([...command.split(' ').filter(Boolean), '--help']);
    expect([status, stdout]).toEqual([0, expect.stringContaining('Examples:')]);
    const page = readFileSync('docs/cli.md', 'utf8');
    expect(
      stdout
        .match(/(?<=^ {2}(-\w, )?)--[\w-]+/gm)
        .filter((flag) => !page.includes(`\`${flag}`) && !page.includes(` ${flag}`)),
    ).toEqual([]);
  },
);

test.each([
  [['cdoe', '1006'], 'Did you mean code?'],
  [['--lisen', '1'], 'Did you mean --listen?'],
  [['package.json'], 'wstap inspect package.json'],
  [['inspect', 'a', 'b'], 'too many arguments'],
])('wstap %j is told what was meant, in one line', async (args, words) => {
  const { status, stderr } = await runCli(args);
  expect([status, stderr.trimEnd().split('\n')]).toEqual([2, [expect.stringContaining(words)]]);
});

test('a closed pipe is no error', async () => {
  const { child, exited } = startProcess([...CLI, 'code', '1006', '--data', temporaryFolder()]);
  child.stdout.destroy();
  expect(await exited).toMatchObject({ status: 0, stderr: '' });
});
