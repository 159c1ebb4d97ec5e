import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';
import { constants, deflateRawSync } from 'node:zlib';
import { encodeFrame, Opcode, RSV1 } from '@wstap/protocol';
import { startWstap } from './proxies.ts';
import { printHead, printRow, whole } from './report.ts';

const MIB = 1024 * 1024;
const ACCEPTED =
  'HTTP/1.1 101 OK\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Extensions: permessage-deflate\r\n\r\n';
const REQUEST = 'GET / HTTP/1.1\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n\r\n';

/** What a server sends: a start, and then a piece 1,024 times over. */
function streams(): Record<string, [start: Uint8Array, piece: Uint8Array]> {
  const filler = Buffer.alloc(MIB, 'x');
  const after = (...bytes: number[]): Buffer => Buffer.concat([Buffer.from(ACCEPTED), Buffer.from(bytes)]);
  const bomb = deflateRawSync(Buffer.alloc(4 * MIB), { finishFlush: constants.Z_SYNC_FLUSH });
  const fragment = (payload: Uint8Array): Uint8Array =>
    encodeFrame({ opcode: Opcode.CONTINUATION, fin: false, payload });
  return {
    'A length of 2^63 - 1, and 1 GiB of it': [after(0x82, 127, 0x7f, ...Array(7).fill(0xff)), filler],
    'A message that inflates to 4 GiB': [after((RSV1 << 4) | Opcode.BINARY, 0), fragment(bomb)],
    '1 GiB of fragments with no last one': [after(Opcode.BINARY, 0), fragment(filler)],
    'An upgrade response with a 1 GiB header': [Buffer.from('HTTP/1.1 101 OK\r\nX: '), filler],
  };
}

export async function memory(): Promise<void> {
  printHead('Past the limits', 'Peak MB');
  for (const [label, [start, piece]] of Object.entries(streams())) {
    const server = createServer(async (socket) => {
      await once(socket, 'data');
      socket.write(start);
      for (let count = 0; count < 1024; count++) if (!socket.write(piece)) await once(socket, 'drain');
      socket.end();
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const wstap = await startWstap((server.address() as AddressInfo).port);
    const client = connect(wstap.port, '127.0.0.1').resume();
    client.write(REQUEST);
    await once(client, 'close');
    if (client.bytesRead !== start.length + 1024 * piece.length)
      throw new Error(`${label}: not all of it crossed.`);
    while ((await wstap.api<{ items: unknown[] }>('/connections?filter=is:closed')).items.length === 0);
    printRow(label, whole(wstap.peakMegabytes()));
    await wstap.stop();
    server.close();
  }
}
