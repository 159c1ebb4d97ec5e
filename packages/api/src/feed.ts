import type { Connection } from './connections.ts';

export const FEED_PATH = '/api/feed';
export const FEED_PROTOCOL = 'wstap.v1';

/** A browser cannot set headers on a WebSocket, and URLs get logged, so the token rides as a subprotocol. */
export const FEED_TOKEN_PREFIX = 'bearer.';

/** What a dashboard keeps a copy of, and must fetch again when told. */
export type Topic = 'connections' | 'taps' | 'team-codes' | 'storage';

export type FeedMessage = { type: 'connections'; items: Connection[] } | { type: 'stale'; topic: Topic };
