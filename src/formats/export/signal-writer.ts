import type { Channel } from '../../engine/compile/index.ts';
import type { Samples } from '../../engine/run/samples.ts';
import { InputError } from '../../numerics/input-error.ts';
import { listed } from '../data-array.ts';
import type { WavEncoding } from '../wav-writer.ts';

export type Piece = string | Uint8Array;

export interface ExportedSignal extends Channel {
  readonly name: string;
  /** The number of samples that will be written. */
  readonly length: number;
}

export interface ExportOptions {
  readonly wav?: WavEncoding;
  /** The number of each signal's first sample, if it is not 0. */
  readonly first?: number[];
  /** Told of whatever the file does not hold exactly. */
  warn(message: string): void;
}

/** Writes a file as the run goes. Making one refuses, with an InputError, signals that its format cannot hold. */
export interface SignalWriter {
  readonly header: Piece;
  /** Each signal's samples for the next stretch of time. They are not kept. */
  write(chunk: readonly Samples[]): Piece;
  end?(): Iterable<Piece>;
}

export type WriterMaker = (signals: readonly ExportedSignal[], options: ExportOptions) => SignalWriter;

/** Choosing other signals would settle it. */
export class SignalChoiceNeeded extends InputError {}

export function soleSignal(signals: readonly ExportedSignal[], format: string): ExportedSignal {
  if (signals.length === 1) return signals[0];
  throw new SignalChoiceNeeded(
    `${format} holds one signal. Choose one of ${listed(signals.map(({ name }) => name))}.`,
  );
}
