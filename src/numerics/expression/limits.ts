import { InputError } from '../input-error.ts';
import { MAX_ELEMENTS } from '../matrix.ts';

/** Brackets inside brackets. */
export const MAX_NESTING = 64;
/** Operations on the longest path through one expression, which bounds every recursion over it. */
export const MAX_HEIGHT = 500;
/** Steps, each about one multiply-add, in one expression or one whole context. */
export const MAX_WORK = 1e9;
/** Steps charged for making one element. This bounds memory as well as time. */
export const ELEMENT_WORK = 16;

// Evaluation is synchronous, so one counter serves without being passed to every function.
let remainingWork = Infinity;

export function withWorkLimit<Result>(work: () => Result): Result {
  const outer = remainingWork;
  remainingWork = MAX_WORK;
  try {
    return work();
  } finally {
    remainingWork = outer;
  }
}

/** Call before doing the work, so that a refusal is quick. */
export function spend(steps: number): void {
  if (steps > remainingWork) {
    throw new InputError(
      `This is too much work: the limit is ${MAX_WORK.toLocaleString('en-US')} steps. Use smaller sizes.`,
    );
  }
  remainingWork -= steps;
}

/** Call before allocating a matrix. */
export function reserve(rows: number, columns: number): void {
  if (!(rows * columns <= MAX_ELEMENTS && rows <= MAX_ELEMENTS && columns <= MAX_ELEMENTS)) {
    throw new InputError(
      `A ${rows}×${columns} matrix is too large: the limit is ${MAX_ELEMENTS.toLocaleString('en-US')} elements. Use a smaller size.`,
    );
  }
  spend(Math.max(rows * columns, rows, columns) * ELEMENT_WORK);
}
