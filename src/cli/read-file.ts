import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { requireFileSize } from '../formats/limits.ts';
import { InputError } from '../numerics/input-error.ts';
import { fileError } from './report.ts';

const PIECE_BYTES = 2 ** 20;

/** A file's bytes, or those of standard input for `-`. A pipe has no size to ask for, so the limit is watched as it is read. */
export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    if (path !== '-') requireFileSize((await stat(path)).size);
    const pieces: Buffer[] = [];
    let size = 0;
    for await (const piece of path === '-'
      ? process.stdin
      : createReadStream(path, { highWaterMark: PIECE_BYTES })) {
      requireFileSize((size += piece.length));
      pieces.push(piece);
    }
    return Buffer.concat(pieces);
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`${path}: ${error.message}`)
      : fileError('read', path, error);
  }
}
