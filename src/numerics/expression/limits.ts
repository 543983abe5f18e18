import { InputError } from '../input-error.ts';
import { MAX_ELEMENTS } from '../matrix.ts';

/** Brackets inside brackets. */
export const MAX_NESTING = 64;
/** Operations on the longest path through one expression, which bounds every recursion over it. */
export const MAX_HEIGHT = 500;
/** Steps, each about one multiply-add, in one expression or one whole context. */
export const MAX_WORK = 1e9;
/** Steps in the parameters of all of a model's blocks together. */
export const MAX_MODEL_WORK = 2e9;
/** Numbers, names and symbols in one expression, or in one line of the context. */
export const MAX_TOKENS = 2_000_000;
/** Steps charged for making one element. This bounds memory as well as time. */
export const ELEMENT_WORK = 16;

// Evaluation is synchronous, so these counters serve without being passed to every function.
let remainingWork = Infinity;
let remainingModelWork = Infinity;

export function withWorkLimit<Result>(work: () => Result): Result {
  const outer = remainingWork;
  remainingWork = MAX_WORK;
  try {
    return work();
  } finally {
    remainingWork = outer;
  }
}

/** The expressions that `work` evaluates share one limit, or many blocks could exhaust memory between them. */
export function withModelWorkLimit<Result>(work: () => Result): Result {
  const outer = remainingModelWork;
  remainingModelWork = MAX_MODEL_WORK;
  try {
    return work();
  } finally {
    remainingModelWork = outer;
  }
}

/** Call before doing the work, so that a refusal is quick. */
export function spend(steps: number): void {
  if (steps > remainingWork) {
    throw new InputError(
      `This is too much work: the limit is ${MAX_WORK.toLocaleString('en-US')} steps. Use smaller sizes.`,
    );
  }
  if (steps > remainingModelWork) {
    throw new InputError(
      `The blocks' parameters are too much work together: the limit is ${MAX_MODEL_WORK.toLocaleString('en-US')} steps. Compute what they share once, in the context.`,
    );
  }
  remainingWork -= steps;
  remainingModelWork -= steps;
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
