import { divisorMethod, type DivisorMethod } from './divisors.ts';
import { QUOTAS, type RemainderMethod } from './quotas.ts';
import type { MethodName } from './types.ts';

export type Method = DivisorMethod | RemainderMethod | { readonly family: 'balinski-young' };

export const DHONDT = divisorMethod('weighted', 1, 2);
export const SAINTE_LAGUE = divisorMethod('weighted', 0.5, 1);
const HUNTINGTON_HILL = divisorMethod('geometric', 0.5, 0);
const BALINSKI_YOUNG: Method = { family: 'balinski-young' };

export const METHODS: ReadonlyMap<MethodName, Method> = new Map<MethodName, Method>([
  ['dhondt', DHONDT],
  ['jefferson', DHONDT],
  ['sainte-lague', SAINTE_LAGUE],
  ['webster', SAINTE_LAGUE],
  ['adams', divisorMethod('weighted', 0, 0)],
  ['dean', divisorMethod('harmonic', 0.5, 0)],
  ['huntington-hill', HUNTINGTON_HILL],
  ['equal-proportions', HUNTINGTON_HILL],
  ['balinski-young', BALINSKI_YOUNG],
  ['quota', BALINSKI_YOUNG],
  ['hamilton', QUOTAS.hare],
  ['hare-niemeyer', QUOTAS.hare],
  ['vinton', QUOTAS.hare],
  ['largest-remainder', QUOTAS.hare],
]);

/** Every value that the `method` option takes, aliases included. */
export const METHOD_NAMES = Object.freeze([...METHODS.keys()]) as readonly [MethodName, ...MethodName[]];
