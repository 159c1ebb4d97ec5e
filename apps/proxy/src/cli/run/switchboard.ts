import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { clientCertificate } from '@wstap/api';
import * as z from 'zod';
import { LOOPBACK } from '../../net/address.ts';
import { messageOf } from '../../user-error.ts';
import { warn } from '../terminal.ts';
import { credentialsOf, type Link, type WayOut } from './contract.ts';

/**
 * Each connection of a program has its own trust and proxy. Before it dials, it tells the switchboard of them, and
 * is given the port of a proxy that goes out in the same way.
 */
export async function openSwitchboard(
  proxyFor: (wayOut: WayOut, credentials: string | undefined) => Promise<{ url: string }>,
): Promise<Pick<Link, 'port' | 'secret'>> {
  const secret = randomUUID();
  const question = z.object({
    secret: z.literal(secret),
    ca: z.string().optional(),
    insecure: z.boolean().optional(),
    proxy: z.string().optional(),
    clientCertificate: clientCertificate.optional(),
  });
  const proxies = new Map<string, Promise<{ url: string }>>();

  async function answer(socket: Socket, line: string): Promise<void> {
    const { data } = question.safeParse(JSON.parse(line));
    if (!data) return void socket.destroy();
    const key = JSON.stringify(data);
    const proxy = proxies.get(key) ?? proxyFor(data, data.clientCertificate && credentialsOf(data));
    proxies.set(key, proxy);
    socket.end(new URL((await proxy).url).port);
  }

  const server = createServer((socket) => {
    createInterface({ input: socket.unref().on('error', () => {}) })
      .on('error', () => {})
      .once('line', (line) =>
        answer(socket, line).catch((error: unknown) => {
          if (!(error instanceof SyntaxError)) warn(`Cannot tap a WebSocket: ${messageOf(error)}`);
          socket.destroy();
        }),
      );
  });
  await once(server.listen(0, LOOPBACK).unref(), 'listening');
  return { port: (server.address() as AddressInfo).port, secret };
}
