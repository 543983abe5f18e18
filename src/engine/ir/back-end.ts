import type { Memory } from './memory.ts';
import type { KernelCall, LibraryFunction, Program } from './program.ts';

/** Runs ticks until the clock reaches `until`. It gives false if a fatal monitor stopped it. */
export type RunUntil = (until: number) => boolean;

/** Makes a program runnable on its memory. */
export type BackEnd = (program: Program, memory: Memory) => Promise<RunUntil>;

/** What generated code calls out to. An export passes its own, to record the calls for the test bench. */
export interface Host {
  library(name: LibraryFunction): (...args: number[]) => number;
  kernel(call: KernelCall): () => number;
}
