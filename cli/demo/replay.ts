import { PutObjectCommand } from '@aws-sdk/client-s3';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ProblemDocument, Receipts, Results } from '../../lib/api/types.ts';
import { uploadPrefix } from '../../lib/store/keys.ts';
import type { Connection } from '../connection.ts';
import { Failure } from '../failure.ts';
import { localS3 } from '../host/clients.ts';
import { formatProblems } from '../print/problems.ts';
import type { Dispatch, Example } from './example.ts';

/** Plays the part of the authorities, with nothing that they would not have: a bucket, and the API. */
export class Replay {
  readonly #connection: Connection;
  readonly #definition: Example['definition'];
  readonly #interrupted: AbortSignal;
  readonly #s3: ReturnType<typeof localS3>;
  /** Keeps these files' keys, and so their receipts, apart from those of an earlier run on the same data. */
  readonly #run = Date.now().toString(36);

  constructor(connection: Connection, definition: Example['definition'], interrupted: AbortSignal) {
    this.#connection = connection;
    this.#definition = definition;
    this.#interrupted = interrupted;
    this.#s3 = localS3(connection.s3);
  }

  async define(): Promise<void> {
    await this.#ask('', { method: 'PUT', body: JSON.stringify(this.#definition) });
  }

  results(): Promise<Results> {
    return this.#ask('/results');
  }

  /** Puts a file into the bucket, and waits until it is counted. */
  async send({ district, final, csv }: Dispatch): Promise<void> {
    const name = `${district.id}-${final ? 'final' : 'running'}.csv`;
    const key = `${uploadPrefix(this.#definition.id, district.id)}${this.#run}/${name}`;
    await this.#s3.send(new PutObjectCommand({ Bucket: this.#connection.bucket, Key: key, Body: csv }));

    for (;;) {
      await sleep(40, undefined, { signal: this.#interrupted });
      const [receipt] = (await this.#ask<Receipts>(`/uploads?key=${encodeURIComponent(key)}`)).items;
      if (!receipt || receipt.status === 'pending') continue;
      if (receipt.status === 'counted') return;
      throw new Failure([`${name} is ${receipt.status}.`, ...formatProblems(name, receipt.problems)].join('\n'));
    }
  }

  close(): void {
    this.#s3.destroy();
  }

  async #ask<T>(path: string, init: RequestInit = {}): Promise<T> {
    const { api, token } = this.#connection;
    const headers = { Authorization: `Bearer ${token}`, 'Content-Type': 'application/json' };
    const response = await fetch(`${api}/v1/admin/elections/${this.#definition.id}${path}`, { ...init, headers });
    if (!response.ok) throw new Failure(((await response.json()) as ProblemDocument).detail);
    return (await response.json()) as T;
  }
}
