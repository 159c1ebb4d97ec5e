export type Side = 'client' | 'server';

export const SIDES: readonly Side[] = ['client', 'server'];

export const peerOf = (side: Side): Side => (side === 'client' ? 'server' : 'client');

export const bySide = <T>(make: (side: Side) => T): Record<Side, T> => ({
  client: make('client'),
  server: make('server'),
});
