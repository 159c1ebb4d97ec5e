import { expect, test } from 'vitest';
import { runCli, startTapCli } from '../testing/cli.ts';
import { openClient, rawServer, roundTrip, wsClient, wsServer } from '../testing/peers.ts';
import { converse } from '../testing/traffic.ts';
import { temporaryFolder } from '../testing/wstap.ts';

async function inspect(api, path, ...flags) {
  const input = Buffer.from(await (await api.request(path)).arrayBuffer());
  return runCli(['inspect', '-', '--data', temporaryFolder(), ...flags], { input });
}
const EXPORT = '/export?format=wstap&credentials=true';

test('a clean 1009 leads with "fault", and fails --fail-on fault alone', async () => {
  const { tapUrl, printed, api } = await startTapCli((await wsServer()).url);
  await converse(`${tapUrl}/tab`, ['hi'], 1001);
  expect(await printed(/:\d\d (.*\/tab.*)\n/)).toMatch(/^ok +clean +\/tab .* 1001 Going Away/);
  await api.ended('/tab');
  expect(await inspect(api, EXPORT, '--fail-on', 'fault')).toMatchObject({ status: 0 });

  (await openClient(`${tapUrl}/upload`)).close(1009);
  expect(await printed(/:\d\d (.*\/upload.*)\n/)).toMatch(/^fault +closed +\/upload/);
  await api.ended('/upload');
  expect(await inspect(api, EXPORT, '--fail-on', 'unclean')).toMatchObject({ status: 0 });
  expect(await inspect(api, EXPORT, '--fail-on', 'fault')).toEqual({
    status: 1,
    stderr: 'wstap: 1 connection ended in a fault.\n',
    stdout: expect.stringMatching(
      /Health +fault: .*Ending +clean: .*Evidence +\S.*\n2 connections: 1 fault, 1 ok\. Outcomes: 2 clean\.\n$/s,
    ),
  });
});

test('corrects a printed cause when a refused reconnect shows a restart', async () => {
  const server = await wsServer();
  const { tapUrl, printed } = await startTapCli(server.url);
  await roundTrip(await openClient(`${tapUrl}/feed`), 'hi');
  server.sockets.options.server.close();
  for (const socket of server.sockets.clients) socket.terminate();
  await printed(/(went away abruptly)/);
  wsClient(`${tapUrl}/feed`);
  expect(await printed(/(Revised .*)\n/)).toMatch(/\/feed at [\d:]+: Server restart \(\w+\)\.$/);
});

test("quotes a refusal's body as text, escaped and redacted", async () => {
  const target = await rawServer();
  const { tapUrl, printed, api } = await startTapCli(target.url);
  wsClient(`${tapUrl}/admin?token=hunter22`);
  const server = await target.accept();
  await server.readHead();
  const body = `<html><title>No</title><style>p{}</style><h1>No</h1>\n<p>&quot;hunter22&quot; &lt; \x1b[2J${'x'.repeat(300)}`;
  await server.write(`HTTP/1.1 401 Unauthorized\r\nContent-Length: ${body.length}\r\n\r\n${body}`);
  const quote = /"No "REDACTED" < \\u001b\[2Jx+…"/;

  const line = await printed(/(fault +rejected .*)\n/);
  await api.ended();
  const { stdout } = await inspect(api, EXPORT);
  for (const text of [line, stdout]) {
    expect(text).toMatch(quote);
    expect(text).not.toContain('hunter22');
  }
});

test('1001 is Going Away, and its constant is still found', async () => {
  const { stdout } = await runCli(['code', 'ENDPOINT_UNAVAILABLE', '--data', temporaryFolder()]);
  expect(stdout).toMatch(/^1001 Going Away\n +Constant +ENDPOINT_UNAVAILABLE\n/);
});
