import { readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod';

export const DEFAULT_DATA_FOLDER = '.seatline';

const connectionSchema = z.object({ api: z.url(), s3: z.url(), bucket: z.string(), token: z.string() });

/** How to reach a local stack, with an administrator's token. */
export type Connection = z.infer<typeof connectionSchema>;

export function connectionFile(folder: string): string {
  return join(folder, 'connection.json');
}

export async function readConnection(folder: string): Promise<Connection | null> {
  try {
    return connectionSchema.parse(JSON.parse(await readFile(connectionFile(folder), 'utf8')));
  } catch {
    return null;
  }
}

/** It appears whole, and for its owner's eyes only. */
export async function writeConnection(folder: string, connection: Connection): Promise<void> {
  const draft = `${connectionFile(folder)}.new`;
  await writeFile(draft, `${JSON.stringify(connection, null, 2)}\n`, { mode: 0o600 });
  await rename(draft, connectionFile(folder));
}
