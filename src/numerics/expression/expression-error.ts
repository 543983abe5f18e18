import { InputError } from '../input-error.ts';

export class ExpressionError extends InputError {
  /** The message without its column. */
  readonly reason: string;
  /** The offset from 0 in the expression, or in the line of a context. */
  readonly position: number;

  constructor(reason: string, position: number) {
    super(`${reason} (column ${position + 1})`);
    this.reason = reason;
    this.position = position;
  }
}

/** Runs `work`, giving a position to any input fault that lacks one. Other errors pass untouched. */
export function locate<Result>(position: number, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof ExpressionError) throw error;
    throw new ExpressionError(error.message, position);
  }
}
