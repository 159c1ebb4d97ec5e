// An ordinary client: client.js KIND URL [OPTIONS]. Tests find its closing lines by their comments.
import { execFileSync } from 'node:child_process';
import { Agent, get } from 'node:http';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';

const [kind, url, options = '{}'] = process.argv.slice(2);
const self = fileURLToPath(import.meta.url);

async function ws(finish, more = {}) {
  const { WebSocket } = await import('ws');
  const socket = new WebSocket(url, { ...JSON.parse(options), ...more });
  socket.on('open', () => socket.send('hi'));
  socket.on('message', () => finish(socket));
  socket.on('error', (error) => console.log(error.code));
  socket.on('close', (code) => console.log(code));
}
const close = (socket) => socket.close(1000); // ws

const KINDS = {
  ws: () => ws(close),
  terminate: () =>
    ws((socket) => {
      socket.terminate(); // terminate
      process.exit();
    }),
  destroy: () => ws((socket) => socket._socket.destroy()), // destroy
  listen: () => ws(() => {}),
  agent() {
    const agent = new Agent({ keepAlive: true });
    agent.once('free', () => setImmediate(() => ws(close, { agent })));
    get(url.replace('ws', 'http'), { agent }, (response) => response.resume());
  },
  async builtin() {
    await fetch(url.replace('ws', 'http')).then((response) => response.text());
    await new Promise(setImmediate);
    const socket = new WebSocket(url);
    socket.onopen = () => socket.send('hi');
    socket.onmessage = () => socket.close(1000); // builtin
    socket.onclose = ({ code }) => console.log(code);
  },
  async proxyAgent() {
    const { HttpsProxyAgent } = await import('https-proxy-agent');
    await ws(close, { agent: new HttpsProxyAgent(JSON.parse(options).uri) });
  },
  async undici() {
    const { ProxyAgent, WebSocket } = await import('undici');
    const socket = new WebSocket(url, { dispatcher: new ProxyAgent(JSON.parse(options)) });
    socket.onopen = () => socket.close(1000); // undici
    socket.onclose = ({ code }) => console.log(code);
  },
  async io() {
    const socket = (await import('socket.io-client')).io(url, { transports: ['websocket'] });
    socket.on('connect', () => {
      socket.emit('bye');
      socket.disconnect(); // io
    });
  },
  child: () => execFileSync(process.execPath, [self, 'ws', url], { env: {}, stdio: 'inherit' }),
  worker: () => new Worker(self, { argv: ['ws', url] }),
};
await KINDS[kind]();
