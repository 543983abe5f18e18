import type { Memory } from './memory.ts';
import type { Program } from './program.ts';

/** Runs ticks until the clock reaches `until`. It gives false if a fatal monitor stopped it. */
export type RunUntil = (until: number) => boolean;

/** Makes a program runnable on its memory. */
export type BackEnd = (program: Program, memory: Memory) => Promise<RunUntil>;
