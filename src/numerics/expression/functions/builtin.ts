import { InputError } from '../../input-error.ts';
import { narrow, type Value } from '../values.ts';
import { Arguments } from './arguments.ts';

export interface FunctionHelp {
  readonly name: string;
  readonly signature: string;
  readonly summary: string;
}

export interface Builtin extends FunctionHelp {
  /** Returns at least `results` values. */
  call(values: readonly Value[], results: number): readonly Value[];
}

function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/**
 * Declares a function. The signature, such as `[y, k] = f(x, n?, ...)`, is both its help and its rule:
 * "?" marks an optional argument and "..." any number more. A name in quotes is a text option, which may stand anywhere.
 */
export function builtin(
  signature: string,
  summary: string,
  compute: (given: Arguments) => Value | Value[],
  { keepsComplex = false } = {},
): Builtin {
  const [, name, list = ''] = /(\w+)(?:\((.*)\))?$/.exec(signature) ?? [];
  const parameters = list.split(', ').filter((parameter) => parameter !== '' && parameter !== '...');
  const names = parameters
    .filter((parameter) => !parameter.startsWith("'"))
    .map((parameter) => parameter.replace('?', ''));
  const least = parameters.filter((parameter) => !parameter.endsWith('?')).length;
  const most = list.endsWith('...') ? Infinity : parameters.length;

  function run(values: readonly Value[], count: number): Value[] {
    if (values.length < least || values.length > most) {
      const bound = least === most ? '' : values.length < least ? 'at least ' : 'at most ';
      const takes = plural(values.length < least ? least : most, 'argument');
      throw new InputError(`it takes ${bound}${takes}, not ${values.length}. Write ${signature}.`);
    }
    const results = [compute(new Arguments(values, names, count))].flat();
    if (results.length < count) {
      throw new InputError(
        `it gives ${plural(results.length, 'result')} here, not ${count}. Write ${signature}.`,
      );
    }
    return results.map((result) => (typeof result === 'string' || keepsComplex ? result : narrow(result)));
  }

  return {
    name,
    signature,
    summary,
    call(values, count) {
      try {
        return run(values, count);
      } catch (error) {
        throw error instanceof InputError ? new InputError(`In ${name}: ${error.message}`) : error;
      }
    },
  };
}
