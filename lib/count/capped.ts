import type { Problem } from '../election/problem.ts';

const MOST = 20;

/** Keeps a list short enough to read, and to store. Every kind of problem in it stays visible. */
export function capped(problems: Problem[]): Problem[] {
  if (problems.length <= MOST) return problems;
  const kinds = new Set<string>();
  const shown = problems.filter(({ code }, index) => {
    const isNewKind = !kinds.has(code);
    kinds.add(code);
    return isNewKind || index < MOST;
  });
  const more = problems.length - shown.length;
  return more === 0 ? shown : [...shown, { code: 'more', message: `and ${more} more like these` }];
}
