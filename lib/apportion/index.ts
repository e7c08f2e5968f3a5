export { allocate } from './allocate.ts';
export { ApportionError, CannotApportionError, InvalidArgumentError, TieError } from './errors.ts';
export type { ApportionErrorCode } from './errors.ts';
export { METHOD_NAMES } from './methods.ts';
export { QUOTA_NAMES } from './quotas.ts';
export type {
  AllocateOptions,
  Allocation,
  MethodName,
  PartyOf,
  PerParty,
  QuotaName,
  SeatLimit,
  Threshold,
  Tie,
  Votes,
} from './types.ts';
