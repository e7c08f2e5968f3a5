import { afterAll, beforeAll } from 'vitest';
import { startStack } from './stack.ts';

/** One stack for a whole test file. The object is filled in before the first test. */
export function useStack(options) {
  const stack = {};
  beforeAll(async () => {
    Object.assign(stack, await startStack(options));
  });
  afterAll(() => stack.stop());
  return stack;
}
