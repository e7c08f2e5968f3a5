import { GetObjectCommand, PutObjectCommand, type S3Client } from '@aws-sdk/client-s3';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';
import { LRUCache } from 'lru-cache';
import type * as z from 'zod';
import { openPiece, type Piece } from '../count/piece.ts';
import { FOLDERS, type Folder } from './keys.ts';

export type PieceFolder = Exclude<Folder, 'uploads'>;

/** Immutable objects in S3, each under the hash of its bytes. */
export class Objects {
  readonly #client: S3Client;
  readonly #bucket: string;
  readonly #cache = new LRUCache<string, { bytes: Uint8Array; content?: unknown }>({
    maxSize: 128_000_000,
    sizeCalculation: ({ bytes }) => bytes.length + 1,
  });

  constructor(client: S3Client, bucket: string) {
    this.#client = client;
    this.#bucket = bucket;
  }

  async put(folder: PieceFolder, election: string, { hash, bytes }: Piece): Promise<void> {
    const place = this.#place(folder, election, hash);
    await this.#client.send(new PutObjectCommand({ ...place, Body: bytes }));
    // Of all writers, only the allocator reads next what it wrote last.
    if (folder === 'count' || folder === 'versions') this.#cache.set(place.Key, { bytes });
  }

  /** The content is shared between callers, who must not change it. */
  async read<Content>(
    folder: PieceFolder,
    election: string,
    hash: string,
    schema: z.ZodType<Content>,
  ): Promise<Content> {
    const place = this.#place(folder, election, hash);
    const cached = this.#cache.get(place.Key) ?? { bytes: await this.#fetch(place) };
    cached.content ??= schema.parse(openPiece({ hash, bytes: cached.bytes }));
    this.#cache.set(place.Key, cached);
    return cached.content as Content;
  }

  /** A short-lived address for an object that may be too large to pass through a Lambda. */
  link(folder: PieceFolder, election: string, hash: string): Promise<string> {
    return getSignedUrl(this.#client, new GetObjectCommand(this.#place(folder, election, hash)), { expiresIn: 300 });
  }

  async #fetch(place: { Bucket: string; Key: string }): Promise<Uint8Array> {
    const { Body } = await this.#client.send(new GetObjectCommand(place));
    return (await Body?.transformToByteArray()) ?? new Uint8Array();
  }

  #place(folder: PieceFolder, election: string, hash: string): { Bucket: string; Key: string } {
    return { Bucket: this.#bucket, Key: `${FOLDERS[folder]}${election}/${hash}` };
  }
}
