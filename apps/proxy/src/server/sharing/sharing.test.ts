import { once } from 'node:events';
import { get } from 'node:http';
import { networkInterfaces } from 'node:os';
import { connect } from 'node:tls';
import { expect, test } from 'vitest';
import { selfSigned } from '../../testing/certificates.ts';
import { openFeed } from '../../testing/feed.ts';
import { openClient, roundTrip, wsServer } from '../../testing/peers.ts';
import { apiClient, startWstap } from '../../testing/wstap.ts';

const SECOND = { host: '127.0.0.2', port: 0 };

const hasIpv6 = Object.values(networkInterfaces()).some((faces) =>
  faces.some(({ address }) => address === '::1'),
);

const statusOf = (url, headers) =>
  new Promise((resolve) => get(url, { headers }, (response) => resolve(response.resume().statusCode)));

async function certificateAt({ host, port }) {
  const socket = connect({ host, port, rejectUnauthorized: false });
  await once(socket, 'secureConnect');
  const certificate = socket.getPeerX509Certificate();
  socket.destroy();
  return certificate;
}

test('opens a second address, and closes it without touching the first or the traffic', async () => {
  const notices = [];
  const { wstap, api, invite, tapUrl, dataFolder } = await startWstap({
    target: (await wsServer()).url,
    onNotice: (notice) => notices.push(notice),
  });
  const [client, ownFeed] = [await openClient(tapUrl), await openFeed(wstap.url, wstap.token)];
  const open = async () => (await api.json('/sharing', { body: { ...SECOND, tls: 'none' } })).opened;
  const { url } = await open();
  expect(url).toMatch(/^http:\/\/127\.0\.0\.2:\d+$/);
  expect(notices.join()).toContain(`${url} without TLS`);
  expect(await api.json('/me')).toMatchObject({ reach: 'clear', sharedUrl: url });
  const guest = await invite('viewer');
  expect(guest.url).toBe(`${url}/#token=${guest.token}`);
  const guestFeed = await openFeed(url, guest.token);

  await apiClient(url, wstap.token).json('/sharing', { method: 'DELETE' });
  await guestFeed.closed;
  await expect(fetch(`${url}/api/health`)).rejects.toThrow();
  await roundTrip(client, 'still here');
  expect(ownFeed.readyState).toBe(ownFeed.OPEN);
  expect(await api.json('/me')).toMatchObject({ reach: 'loopback', sharedUrl: wstap.url });

  await open();
  await wstap.stop();
  expect((await (await startWstap({ dataFolder })).api.json('/sharing')).opened).toBeNull();
});

test.for([
  ['0.0.0.0', '127.0.0.1'],
  ['::', '[::1]'],
  ['[::1]', '[::1]'],
])('opens on %s, where a guest reads and follows through %s', async ([host, loopback], { skip }) => {
  skip(host !== '0.0.0.0' && !hasIpv6, 'This machine has no IPv6 loopback.');
  const { api, invite } = await startWstap();
  const { opened } = await api.json('/sharing', { body: { host, port: 0, tls: 'none' } });
  const guest = await invite('viewer');
  expect(new URL(guest.url).hostname).not.toMatch(/^(?:0\.0\.0\.0|\[::\])$/);
  const url = `http://${loopback}:${opened.port}`;
  expect(await apiClient(url, guest.token).json('/me')).toMatchObject({ role: 'viewer' });
  const feed = await openFeed(url, guest.token, { origin: url });
  await api.json('/sharing', { method: 'DELETE' });
  await feed.closed;

  const secure = (await api.json('/sharing', { body: { host, port: 0 } })).opened;
  const address = loopback.replace(/[[\]]/g, '');
  expect((await certificateAt({ host: address, port: secure.port })).checkIP(address)).toBe(address);
});

test('guards the opened address by itself, whatever the first one trusts', async () => {
  const { wstap, api } = await startWstap({ publicUrl: 'https://wstap.test' });
  const { url } = (await api.json('/sharing', { body: { ...SECOND, tls: 'none' } })).opened;
  expect(await statusOf(`${url}/api/health`, {})).toBe(200);
  expect(await statusOf(`${url}/api/connections`, {})).toBe(401);
  for (const headers of [{ Host: 'other.test' }, { Host: 'wstap.test' }, { Origin: 'http://other.test' }]) {
    expect(await statusOf(`${url}/api/health`, headers)).toBe(403);
    await expect(
      openFeed(url, wstap.token, { headers: { ...headers, Authorization: `Bearer ${wstap.token}` } }),
    ).rejects.toThrow('403');
  }
  const statuses = [];
  for (let count = 0; count < 11; count++)
    statuses.push(
      await statusOf(`${url}/api/me`, {
        Authorization: 'Bearer wrong',
        'X-Forwarded-For': `client-${count}`,
      }),
    );
  expect(statuses).toEqual([...Array(10).fill(401), 429]);
});

test("serves its own certificate or the owner's, and names the cause when it cannot open", async () => {
  const { wstap, api } = await startWstap();
  const open = (body) => api.json('/sharing', { body: { ...SECOND, ...body } });
  const busy = { host: '127.0.0.1', port: Number(new URL(wstap.url).port) };
  await expect(open(busy)).rejects.toThrow(/409.*already in use/);
  await expect(open({ host: 'not an address' })).rejects.toThrow(/400.*not an IP address of this machine/);
  await expect(open({ port: 70_000 })).rejects.toThrow(/400.*0 to 65535/);
  await expect(open({ tls: { cert: 'no.pem', key: 'no.pem' } })).rejects.toThrow(/400.*no such file/);

  const made = (await open({})).opened;
  const certificate = await certificateAt(made);
  expect(made).toMatchObject({ tls: 'self-signed', fingerprint: certificate.fingerprint256 });
  expect([certificate.ca, certificate.checkIP(SECOND.host)]).toEqual([false, SECOND.host]);
  expect(certificate.verify(certificate.publicKey)).toBe(true);
  await expect(open({})).rejects.toThrow(/409.*already open/);

  await api.json('/sharing', { method: 'DELETE' });
  const { cert, files } = await selfSigned();
  const own = (await open({ tls: files })).opened;
  expect((await certificateAt(own)).toString().trim()).toBe(String(cert).trim());
  expect((await api.json('/me')).reach).toBe('encrypted');
});
