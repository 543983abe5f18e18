import {
  type Expression,
  ExpressionError,
  parseExpression,
  type Scope,
} from '../../numerics/expression/index.ts';
import { InputError } from '../../numerics/input-error.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import type { ParamInfo, ParamSpec } from '../../engine/params.ts';

/** An expression that has no value until the block's inputs are known. */
export interface Deferred {
  readonly parameter: string;
  readonly tree: Expression;
  readonly scope: Scope;
}

export function deferredExpression(initial: string, info: ParamInfo): ParamSpec<Deferred> {
  const parse = (written: unknown, scope: Scope, parameter: string): Deferred => {
    if (typeof written === 'string' || typeof written === 'number')
      return { parameter, tree: parseExpression(String(written)), scope };
    throw new InputError(`Write an expression in quotes, such as "${initial}".`);
  };
  return { kind: 'text', default: initial, ...info, parse };
}

/** Runs `work`, and lays any bad input that it meets at the parameter's door. */
export function blaming<Result>({ parameter }: Deferred, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const position = error instanceof ExpressionError && { position: error.position };
    throw new BlockError(error.message, { code: 'bad-parameter', parameter, ...position });
  }
}
