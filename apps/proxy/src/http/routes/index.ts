import { type Route, route } from '../route.ts';
import { closeCodeRoutes } from './close-codes.ts';
import { connectionRoutes } from './connections.ts';
import { tapRoutes } from './taps.ts';

export const ROUTES: Route[] = [
  route({
    method: 'get',
    path: '/api/health',
    access: 'anyone',
    summary: 'Check that wstap is up',
    handle: () => ({ status: 'ok' }),
  }),
  ...connectionRoutes,
  ...tapRoutes,
  ...closeCodeRoutes,
];
