export * from './format-error.ts';
export * from './team-codes/read.ts';
export * from './team-codes/write.ts';
export * from './text.ts';
