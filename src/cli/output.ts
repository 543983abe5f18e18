import { createWriteStream, rmSync } from 'node:fs';
import { realpath, rename, stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import { fileError } from './report.ts';

export type Content = Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Lets a signal's handler run between pieces, even when they are too small to make the file wait. */
async function* withPauses(content: Content): AsyncGenerator<string | Uint8Array> {
  for await (const piece of content) {
    yield piece;
    await setImmediate();
  }
}

/** Writes beside the file and renames at the end, so that a failure leaves the old file whole. */
async function replaceFile(path: string, content: Content): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  // A device or a pipe cannot be renamed over.
  if (existing && !existing.isFile()) return pipeline(content, createWriteStream(path));
  const target = existing ? await realpath(path) : path;
  const partial = `${target}.${process.pid}.partial`;
  const discard = (): void => rmSync(partial, { force: true });
  const interrupted = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  const file = createWriteStream(partial, { mode: existing?.mode });
  await new Promise((opened, failed) => file.once('open', opened).once('error', failed));
  for (const signal of INTERRUPTS) process.once(signal, interrupted);
  try {
    await pipeline(withPauses(content), file);
    await rename(partial, target);
  } finally {
    discard();
    for (const signal of INTERRUPTS) process.off(signal, interrupted);
  }
}

/** Sends content to a file, or else to standard output, no faster than it is taken. */
export async function writeOutput(path: string | undefined, content: Content): Promise<void> {
  if (path !== undefined) {
    return replaceFile(path, content).catch((error: unknown) =>
      Promise.reject(fileError('write', path, error)),
    );
  }
  for await (const piece of content) await new Promise((written) => process.stdout.write(piece, written));
}
