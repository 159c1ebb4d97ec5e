import { createServer } from 'node:http';
import { connect } from 'node:net';
import { serve } from './peers.ts';

/** A CONNECT proxy to loopback that wants the credentials me:pw. */
export async function httpProxy() {
  const tunnels = [];
  const server = createServer().on('connect', ({ url, headers }, client) => {
    client.on('error', () => {});
    if (headers['proxy-authorization'] !== `Basic ${btoa('me:pw')}`)
      return client.end('HTTP/1.1 407 Who\r\n\r\n');
    tunnels.push(url);
    const upstream = connect(Number(url.split(':').at(-1)), '127.0.0.1', () =>
      client.write('HTTP/1.1 200 OK\r\n\r\n'),
    ).on('error', () => client.destroy());
    return client.pipe(upstream).pipe(client);
  });
  return { tunnels, url: `http://me:pw@127.0.0.1:${await serve(server)}` };
}
