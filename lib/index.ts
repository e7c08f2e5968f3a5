export * from './apportion/index.ts';
export type * from './api/types.ts';
