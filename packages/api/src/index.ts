export * from './connections.ts';
export * from './errors.ts';
export * from './feed.ts';
export * from './paging.ts';
export * from './taps.ts';
export * from './team-codes.ts';
