import { type Connection, connectionFilter, connectionsQuery, MAX_PAGE_SIZE, type Page } from '@wstap/api';
import { matchesConnection } from '../../queries/frame-search.ts';
import { UserError } from '../../user-error.ts';
import { type Call, type Route, route } from '../route.ts';

export async function requireConnection({ store, params }: Call<unknown, unknown>): Promise<Connection> {
  const connection = await store.connection(params.id ?? '');
  if (!connection) throw new UserError('not_found', 'There is no such connection. It may have been deleted.');
  return connection;
}

export const connectionRoutes: Route[] = [
  route({
    method: 'get',
    path: '/api/connections',
    access: 'owner',
    summary: 'List connections, newest first',
    query: connectionsQuery,
    async handle({ store, query, signal }): Promise<Page<Connection, string>> {
      const items: Connection[] = [];
      const filter = connectionFilter(query.filter);
      for await (const connection of store.connections({
        before: query.cursor || undefined,
        sessionId: query.session,
      })) {
        if (!(await matchesConnection({ store, signal }, connection, filter))) continue;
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
];
