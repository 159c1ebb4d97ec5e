import {
  type Connection,
  connectionsQuery,
  framesQuery,
  MAX_PAGE_SIZE,
  type Page,
  type PayloadView,
  payloadQuery,
  wholeNumber,
} from '@wstap/api';
import { describeFrame, type Frame } from '@wstap/protocol';
import { readFrame, readFrames, readMessage } from '../../store/frames.ts';
import { UserError } from '../../user-error.ts';
import { type Call, type Route, route, validate } from '../route.ts';

export async function requireConnection({ store, params }: Call<unknown, unknown>): Promise<Connection> {
  const connection = await store.connection(params.id ?? '');
  if (!connection) throw new UserError('not_found', 'There is no such connection. It may have been deleted.');
  return connection;
}

async function readPayload(call: Call<unknown, unknown>, view: PayloadView): Promise<Uint8Array> {
  const { id } = await requireConnection(call);
  const frame = await readFrame(call.store, id, validate(wholeNumber, call.params.index));
  if (!frame) throw new UserError('not_found', 'This connection has no such frame.');
  if (view !== 'message') return view === 'wire' ? frame.wire.wire : frame.wire.payload;
  const message = await readMessage(call.store, id, frame);
  if (!message)
    throw new UserError('not_found', "The last fragment of this frame's message is not in the recording.");
  return message;
}

export const connectionRoutes: Route[] = [
  route({
    method: 'get',
    path: '/api/connections',
    access: 'owner',
    summary: 'List connections, newest first',
    query: connectionsQuery,
    async handle({ store, query }): Promise<Page<Connection, string>> {
      const items: Connection[] = [];
      for await (const connection of store.connections({ before: query.cursor || undefined })) {
        if (items.length === Math.min(query.limit, MAX_PAGE_SIZE))
          return { items, next: items.at(-1)?.id ?? null };
        items.push(connection);
      }
      return { items, next: null };
    },
  }),
  route({
    method: 'get',
    path: '/api/connections/:id',
    access: 'owner',
    summary: 'Get a connection',
    handle: requireConnection,
  }),
  route({
    method: 'delete',
    path: '/api/connections/:id',
    access: 'owner',
    summary: 'Delete a connection',
    handle: async (call) => call.recorder.removeConnections([(await requireConnection(call)).id]),
  }),
  route({
    method: 'get',
    path: '/api/connections/:id/frames',
    access: 'owner',
    summary: "List a connection's frames",
    query: framesQuery,
    async handle(call): Promise<Page<Frame, number>> {
      const { id } = await requireConnection(call);
      const limit = Math.min(call.query.limit, MAX_PAGE_SIZE);
      const frames = await readFrames(call.store, id, call.query.start, limit + 1, describeFrame);
      return { items: frames.slice(0, limit), next: frames[limit]?.index ?? null };
    },
  }),
  route({
    method: 'get',
    path: '/api/connections/:id/frames/:index/payload',
    access: 'owner',
    summary: "Get a frame's bytes",
    query: payloadQuery,
    async handle(call) {
      const bytes = await readPayload(call, call.query.view);
      // As an attachment of no known type, a payload never runs as a page.
      call.response
        .attachment()
        .type('application/octet-stream')
        .set('Content-Length', String(bytes.length))
        .end(bytes);
    },
  }),
];
