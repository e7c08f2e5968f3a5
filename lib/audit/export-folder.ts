import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod';
import { FORMAT, sha256 } from '../count/piece.ts';
import { recordSchema, type TableRef, type VersionRecord } from '../count/record.ts';
import { Discrepancy } from './discrepancy.ts';
import { FILES, shelfPath, versionPath, VERSIONS, type Shelf } from './layout.ts';

const objectSchema = z.looseObject({});

/** A seat table with every field that it was published with. */
export interface PublishedTables {
  national: Record<string, unknown>;
  districts: Record<string, unknown>[];
}

/** Reads an export, trusting nothing in it: whatever is missing, altered or malformed is a discrepancy. */
export class ExportFolder {
  readonly #root: string;

  constructor(root: string) {
    this.#root = root;
  }

  async bytes(path: string): Promise<Buffer> {
    try {
      return await readFile(join(this.#root, path));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      throw new Discrepancy(code === 'ENOENT' ? `${path} is missing` : `${path} cannot be read (${code})`);
    }
  }

  async json<Content>(name: (typeof FILES)[keyof typeof FILES], schema: z.ZodType<Content>): Promise<Content> {
    return shaped(name, schema, jsonIn(name, await this.bytes(name)));
  }

  async versionPaths(): Promise<string[]> {
    return (await readdir(join(this.#root, VERSIONS))).map((name) => `${VERSIONS}/${name}`);
  }

  async version(version: number): Promise<{ record: VersionRecord; hash: string }> {
    const path = versionPath(version);
    const bytes = await this.bytes(path);
    return { record: contentOf(path, bytes, recordSchema), hash: sha256(bytes) };
  }

  async shelved(shelf: Shelf, hash: string): Promise<Buffer> {
    const path = shelfPath(shelf, hash);
    const bytes = await this.bytes(path);
    if (sha256(bytes) !== hash) throw new Discrepancy(`${path} has been altered, and no longer has that SHA-256`);
    return bytes;
  }

  async piece<Content>(shelf: Shelf, hash: string, schema: z.ZodType<Content>): Promise<Content> {
    return contentOf(shelfPath(shelf, hash), await this.shelved(shelf, hash), schema);
  }

  async tables({ national, pages }: TableRef): Promise<PublishedTables> {
    const districts = [];
    for (const { hash } of pages) districts.push(...(await this.piece('tables', hash, z.array(objectSchema))));
    return { national: await this.piece('tables', national, objectSchema), districts };
  }
}

export function contentOf<Content>(path: string, bytes: Uint8Array, content: z.ZodType<Content>): Content {
  const piece = shaped(path, z.object({ format: z.literal(FORMAT), content: z.unknown() }), jsonIn(path, bytes));
  return shaped(path, content, piece.content);
}

export function shaped<Content>(name: string, schema: z.ZodType<Content>, input: unknown): Content {
  const parsed = schema.safeParse(input);
  if (parsed.success) return parsed.data;
  const [{ path, message } = { path: [], message: '' }] = parsed.error.issues;
  throw new Discrepancy(`${name} is malformed at ${z.core.toDotPath(path) || 'its top'}: ${message}`);
}

function jsonIn(path: string, bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw new Discrepancy(`${path} is not JSON`);
  }
}
