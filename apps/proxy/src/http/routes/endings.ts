import { type EndingsReport, EndingsTally, sessionQuery } from '@wstap/api';
import { buildTimeline } from '../../queries/timeline.ts';
import { type Route, route } from '../route.ts';
import { requireConnection } from './connections.ts';

export const endingRoutes: Route[] = [
  route({
    method: 'get',
    path: '/api/endings',
    access: 'owner',
    summary: "Sum up a session's endings",
    query: sessionQuery,
    async handle({ store, query }): Promise<EndingsReport> {
      const tally = new EndingsTally();
      for await (const connection of store.connections({ sessionId: query.session })) tally.add(connection);
      return tally.report();
    },
  }),
  route({
    method: 'get',
    path: '/api/connections/:id/timeline',
    access: 'owner',
    summary: "Get a connection's traffic, silences and Ping times",
    handle: async (call) => buildTimeline(call.store, await requireConnection(call)),
  }),
];
