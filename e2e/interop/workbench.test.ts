import { join } from 'node:path';
import { runCli, startCli, startProcess } from '@wstap/proxy/testing/cli';
import { temporaryFolder } from '@wstap/proxy/testing/wstap';
import { expect, test } from 'vitest';
import { PYTHON, startPythonServer } from './support/programs.ts';

test("the client talks to Python's server, in fragments, and fails when its handler does", async () => {
  const { url } = await startPythonServer();
  const connect = (input, wait) =>
    runCli(['connect', url, '--max-frame', '3', '--wait', wait, '--ui', '0', '--data', temporaryFolder()], {
      input,
    });
  expect(await connect('héllo\nworld\n', '2s')).toMatchObject({ status: 0, stdout: 'héllo\nworld\n' });
  expect(await connect('raise\n', '30s')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('1011'),
  });
});

test("Python's client talks to the test server, compressed, and is closed on cue", async () => {
  const server = await startCli(['serve', '--listen', '0', '--compression', '--threshold', '0']);
  const url = `${await server.printed(/Server +(\S+)/)}/close/1013?reason=busy&after=1s`;
  const { exited } = startProcess([
    PYTHON,
    join(import.meta.dirname, 'support/client.py'),
    url,
    'again',
    'again',
  ]);
  expect(await exited).toMatchObject({ status: 0, stdout: 'again\nagain\n1013 busy\n' });
  expect(await server.api.ended()).toMatchObject({
    findings: [],
    extensions: [expect.stringContaining('deflate')],
    ending: { causes: [{ id: 'overload' }] },
  });
});
