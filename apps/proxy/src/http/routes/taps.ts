import { newTap } from '@wstap/api';
import { parseAddress } from '../../net/address.ts';
import { type Route, route } from '../route.ts';

export const tapRoutes: Route[] = [
  route({
    method: 'get',
    path: '/api/taps',
    access: 'owner',
    summary: 'List taps',
    handle: async ({ relay }) => ({ items: await relay.listTaps() }),
  }),
  route({
    method: 'post',
    path: '/api/taps',
    access: 'owner',
    summary: 'Add a tap',
    status: 201,
    body: newTap,
    handle: ({ relay, body }) =>
      relay.addTap({ ...body, listen: body.listen ? parseAddress(body.listen) : undefined }),
  }),
  route({
    method: 'delete',
    path: '/api/taps/:id',
    access: 'owner',
    summary: 'Remove a tap, and drop its open connections',
    handle: ({ relay, params }) => relay.removeTap(params.id ?? ''),
  }),
  route({
    method: 'post',
    path: '/api/demo',
    access: 'owner',
    summary: 'Start the demo',
    handle: ({ relay }) => relay.startDemo(),
  }),
  route({
    method: 'delete',
    path: '/api/demo',
    access: 'owner',
    summary: 'Stop the demo, and delete its connections',
    handle: ({ relay }) => relay.clearDemo(),
  }),
];
