import { type Diagnostic, ModelError } from '../engine/diagnostic.ts';
import { InputError } from '../numerics/input-error.ts';

/** Names come from the user's file, so control characters in them must not reach the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) =>
    JSON.stringify(character)
      .slice(1, -1)
      .replace(/\p{Cc}/u, '?'),
  );
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  for (const { severity, message, code } of diagnostics)
    console.error(`${severity}: ${printable(message)} [${code}]`);
}

export function printWarning(message: string): void {
  console.error(`warning: ${printable(message)}`);
}

export function reportFailure(error: unknown): void {
  process.exitCode = 1;
  if (error instanceof ModelError) printDiagnostics(error.diagnostics);
  else if (error instanceof InputError) console.error(`error: ${printable(error.message)}`);
  else console.error(error);
}

const FILE_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder. Check the path',
  EISDIR: 'it is a folder. Name a file',
  ENOTDIR: 'part of the path is not a folder. Check the path',
  EEXIST: 'it is a file. Name a folder',
  EACCES: 'permission is denied. Change its permissions, or choose another',
  ENOSPC: 'the disk is full. Make room, or choose another',
};

/** A failure of the file system, in the user's terms. */
export function fileError(verb: 'read' | 'write', path: string, error: unknown): unknown {
  if (!(error instanceof Error && 'syscall' in error && 'code' in error)) return error;
  return new InputError(`Cannot ${verb} ${path}: ${FILE_FAULTS[String(error.code)] ?? error.message}.`);
}
