import { randomUUID } from 'node:crypto';
import * as z from 'zod';
import { fromUploadKey, partitionKey, uploadPrefix } from './keys.ts';
import { pack, unpack } from './packing.ts';
import type { Table } from './table.ts';

const ticketSchema = z.object({ key: z.string(), by: z.string(), test: z.boolean() });

export type Ticket = z.infer<typeof ticketSchema>;

const TICKET_FOLDER = /^([0-9a-f-]{36})\//;

/** S3's event for a presigned upload names only the role that signed it. A ticket remembers the person who asked. */
export class Tickets {
  readonly #table: Table;

  constructor(table: Table) {
    this.#table = table;
  }

  /** Gives a key that nobody else has. */
  async issue(election: string, authority: string, name: string, holder: Omit<Ticket, 'key'>): Promise<string> {
    const id = randomUUID();
    // In a presigned form `${filename}` is a wildcard, and a slash would make a folder.
    const key = `${uploadPrefix(election, authority)}${id}/${name.replace(/[/\\$]|^\.+$/g, '_')}`;
    await this.#table.put({ pk: partitionKey('ticket', election), sk: id, data: pack({ key, ...holder }) });
    return key;
  }

  async find(key: string): Promise<Ticket | null> {
    const { election, name } = fromUploadKey(key);
    const id = TICKET_FOLDER.exec(name)?.[1];
    const item = id ? await this.#table.get({ pk: partitionKey('ticket', election), sk: id }) : null;
    const ticket = item && ticketSchema.parse(unpack(item.data));
    return ticket?.key === key ? ticket : null;
  }
}
