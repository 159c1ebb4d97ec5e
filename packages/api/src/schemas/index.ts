// Apart from the main entry, since building these takes megabytes that every garbage collection then walks.
export * from './answers.ts';
export * from './connection.ts';
