import { createServer, request } from 'node:http';
import { connect } from 'node:net';
import { serve } from './peers.ts';

/** An HTTP proxy that wants the credentials me:pw, and goes only to these loopback ports, whatever the host. */
export async function httpProxy(...ports) {
  const tunnels = [];
  const verdict = ({ headers }, port) =>
    headers['proxy-authorization'] !== `Basic ${btoa('me:pw')}`
      ? 407
      : ports.includes(Number(port))
        ? 200
        : 403;
  const server = createServer((incoming, response) => {
    const { port, pathname: path } = new URL(incoming.url);
    if (verdict(incoming, port) !== 200) response.writeHead(verdict(incoming, port)).end();
    else
      request({ host: '127.0.0.1', port, path }, (answer) =>
        answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
      ).end();
  });
  server.on('connect', (incoming, client) => {
    const port = incoming.url.split(':').at(-1);
    client.on('error', () => {});
    if (verdict(incoming, port) !== 200) return client.end(`HTTP/1.1 ${verdict(incoming, port)} No\r\n\r\n`);
    tunnels.push(incoming.url);
    const upstream = connect(Number(port), '127.0.0.1', () => client.write('HTTP/1.1 200 OK\r\n\r\n')).on(
      'error',
      () => client.destroy(),
    );
    return client.pipe(upstream).pipe(client);
  });
  return { tunnels, url: `http://me:pw@127.0.0.1:${await serve(server)}` };
}
