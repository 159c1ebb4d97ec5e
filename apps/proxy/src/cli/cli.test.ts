import { describe, expect, it } from 'vitest';
import { runCli, startCli, startTapCli } from '../testing/cli.ts';
import { openClient, roundTrip, wsServer } from '../testing/peers.ts';
import { temporaryFolder } from '../testing/wstap.ts';

describe('wstap TARGET', () => {
  it('prints one line for each ending, with control characters escaped', async () => {
    const { tapUrl, printed, output } = await startTapCli((await wsServer()).url);
    (await openClient(`${tapUrl}/chat?token=secret`)).close(4000, '\x1b[2J\nfake\u202e');
    expect(await printed(/(\/chat .*)\n/)).toContain(
      'Closed by the client with 4000 "\\u001b[2J\\nfake\\u202e"',
    );
    expect(output.stdout).not.toContain('\x1b');
    expect(output.stdout).not.toContain('secret');
  });

  it('saves everything on Ctrl-C', async () => {
    const { tapUrl, child, exited, dataFolder } = await startTapCli((await wsServer()).url);
    await roundTrip(await openClient(tapUrl), 'just in time');
    child.kill('SIGINT');
    expect(await exited).toMatchObject({ status: 0, stderr: '' });
    const { api } = await startCli([], { dataFolder });
    expect(await api.connections()).toMatchObject([{ frameCount: 2, ending: { initiator: 'tap' } }]);
  });

  it.each(['--listen', '--ui'])('says what to do about a busy %s port', async (flag) => {
    const { port } = await wsServer();
    const ports = Object.entries({ '--listen': '0', '--ui': '0', [flag]: String(port) }).flat();
    const { status, stderr } = await runCli([(await wsServer()).url, '--data', temporaryFolder(), ...ports]);
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(new RegExp(`^wstap: .*already in use.*${flag} PORT.\\n$`)),
    ]);
  });

  it.each([
    [['ws:/localhost:8080']],
    [['--listen', 'nowhere']],
    [['--nonsense']],
    [['localhost:1', '--tls-cert', 'a.pem']],
  ])('gives one line for %j', async (args) => {
    const { status, stderr } = await runCli(args);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^wstap: .+\n$/)]);
  });
});
