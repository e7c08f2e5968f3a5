import { fork, type ForkOptions } from 'node:child_process';
import { once } from 'node:events';

export interface Child {
  /** One question at a time. */
  ask<Answer>(question: object): Promise<Answer>;
  stop(): Promise<unknown>;
}

/** Starts a module that calls `answer`. */
export function startChild(module: URL, options: ForkOptions = {}): Child {
  const child = fork(module, options);
  const exited = once(child, 'exit');
  const died = exited.then(() => Promise.reject(new Error(`${module.pathname} has ended.`)));
  died.catch(() => undefined);
  return {
    async ask(question) {
      child.send(question);
      return (await Promise.race([once(child, 'message'), died]))[0];
    },
    stop: () => (child.disconnect(), exited),
  };
}

export function answer<Question>(reply: (question: Question) => Promise<object>): void {
  process.on('message', async (question: Question) => process.send?.(await reply(question)));
  process.on('disconnect', () => process.exit());
}
