import { hash } from 'node:crypto';

/** The version of the stored formats. Every item and object that Seatline writes names it. */
export const FORMAT = 1;

/** An immutable document, named by the SHA-256 of its bytes. */
export interface Piece {
  hash: string;
  bytes: Uint8Array;
}

export function sha256(data: Uint8Array | string): string {
  return hash('sha256', data);
}

export function pieceOf(content: object): Piece {
  const bytes = Buffer.from(JSON.stringify({ format: FORMAT, content }));
  return { hash: sha256(bytes), bytes };
}

export function checkFormat(format: unknown): void {
  if (format !== FORMAT) {
    throw new Error(`This was stored in format ${String(format)}; this release of Seatline reads format ${FORMAT}.`);
  }
}

/** A piece's content, once its bytes are seen to be the ones that its name promises. */
export function openPiece({ hash, bytes }: Piece): unknown {
  if (sha256(bytes) !== hash) throw new Error(`The stored piece ${hash} has been altered.`);
  const { format, content } = JSON.parse(new TextDecoder().decode(bytes)) as { format: unknown; content: unknown };
  checkFormat(format);
  return content;
}
