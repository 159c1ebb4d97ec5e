import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startProcess } from '@wstap/proxy/testing/cli';
import { openClient } from '@wstap/proxy/testing/peers';
import { temporaryFolder } from '@wstap/proxy/testing/wstap';

/** Whatever Firefox asks for by itself must take the proxy that the test gives it, or stay on loopback. */
const FENCED = {
  'network.proxy.failover_direct': false,
  'network.proxy.allow_bypass': false,
  'network.trr.mode': 5,
  'network.dns.forceResolve': '127.0.0.1',
  'network.connectivity-service.enabled': false,
  'network.captive-portal-service.enabled': false,
};

/** Starts Firefox on a new profile that trusts `authority`, and drives it over WebDriver BiDi. */
export async function startFirefox(preferences, authority) {
  const profile = temporaryFolder();
  const lines = Object.entries({ ...FENCED, ...preferences }).map(
    (entry) => `user_pref(${entry.map((part) => JSON.stringify(part)).join(', ')});`,
  );
  writeFileSync(join(profile, 'user.js'), lines.join('\n'));
  execFileSync('certutil', ['-N', '--empty-password', '-d', `sql:${profile}`]);
  execFileSync('certutil', ['-A', '-n', 'wstap', '-t', 'C,,', '-d', `sql:${profile}`], { input: authority });
  const { printed } = startProcess(
    ['firefox-esr', '--headless', '--no-remote', '--profile', profile, '--remote-debugging-port', '0'],
    { env: { PATH: process.env.PATH, HOME: profile }, killSignal: 'SIGTERM' },
  );
  const socket = await openClient(`${await printed(/BiDi listening on (\S+)/)}/session`);

  let lastId = 0;
  function send(method, params) {
    const id = ++lastId;
    socket.send(JSON.stringify({ id, method, params }));
    return new Promise((resolve, reject) =>
      socket.on('message', function hear(data) {
        const answer = JSON.parse(data);
        if (answer.id !== id) return;
        socket.off('message', hear);
        if (answer.error) reject(new Error(answer.message));
        else resolve(answer.result);
      }),
    );
  }
  await send('session.new', { capabilities: {} });

  return async function openWindow(url) {
    const { context } = await send('browsingContext.create', { type: 'window' });
    await send('browsingContext.navigate', { context, url, wait: 'complete' });
    return {
      evaluate: async (expression) =>
        (await send('script.evaluate', { expression, target: { context }, awaitPromise: true })).result
          ?.value,
    };
  };
}
