import { evaluate, type Scope } from '../numerics/expression/index.ts';
import { withPlainSymbols } from '../numerics/expression/lexer.ts';
import { InputError } from '../numerics/input-error.ts';
import {
  type Matrix,
  MAX_ELEMENTS,
  scalarMatrix,
  type Shape,
  shapeText,
  sizeOf,
} from '../numerics/matrix.ts';

/** A parameter as the file has it. */
export type Written = string | number | boolean;

export interface ParamInfo {
  readonly label: string;
  readonly help: string;
  /** Rarely needed, so the inspector folds it away. */
  readonly advanced?: boolean;
  /** An integer that counts the bits of a word, so that the word-length search may choose it. */
  readonly countsBits?: boolean;
  /** Whether it matters, given the block's other parameters. */
  readonly visible?: (params: Readonly<Record<string, unknown>>) => boolean;
}

export interface ParamSpec<Value = unknown> extends ParamInfo {
  /** Which field the inspector shows. A seed is an expression that tools may vary. */
  readonly kind: 'expression' | 'seed' | 'choice' | 'toggle' | 'text' | 'type' | 'data';
  readonly default: Written;
  /** A choice's options, or the words that an expression or type field also takes. */
  readonly choices?: readonly string[];
  /** Throws an InputError that says what is wanted. */
  parse(written: unknown, scope: Scope, name: string): Value;
}

export type ParamSpecs = Readonly<Record<string, ParamSpec>>;
export type ParamValues<Specs extends ParamSpecs> = {
  readonly [Name in keyof Specs]: ReturnType<Specs[Name]['parse']>;
};

export interface Bounds {
  readonly least?: number;
  readonly most?: number;
  readonly positive?: boolean;
}

/** A JSON number or an expression, as a matrix with at least one element. */
export function parseMatrix(written: unknown, scope: Scope): Matrix {
  if (typeof written === 'number') return scalarMatrix(written);
  if (typeof written !== 'string')
    throw new InputError('Write a number, or an expression in quotes such as "[1 2; 3 4]".');
  const value = evaluate(written, scope);
  if (typeof value === 'string') throw new InputError('This is text. Write a number or a matrix.');
  if (sizeOf(value) === 0) throw new InputError('This is empty. Give it at least one element.');
  return value;
}

export function parseScalar(written: unknown, scope: Scope, bounds: Bounds = {}): number {
  const { least = -Infinity, most = Infinity, positive } = bounds;
  const matrix = parseMatrix(written, scope);
  if (sizeOf(matrix) !== 1) throw new InputError(`This is ${shapeText(matrix)}. Write one number.`);
  if (matrix.im) throw new InputError('This is complex. Write a real number.');
  const [value] = matrix.re;
  if (!Number.isFinite(value)) throw new InputError(`This is ${value}. Write a finite number.`);
  if (positive && value <= 0) throw new InputError(`This is ${value}. Write a number above 0.`);
  if (value < least) throw new InputError(`This is ${value}, and the least allowed is ${least}.`);
  if (value > most) throw new InputError(`This is ${value}, and the most allowed is ${most}.`);
  return value;
}

export function parseInteger(written: unknown, scope: Scope, bounds: Bounds = {}): number {
  const value = parseScalar(written, scope, {
    least: -Number.MAX_SAFE_INTEGER,
    most: Number.MAX_SAFE_INTEGER,
    ...bounds,
  });
  // Products such as 0.07 * 100 miss a whole number by a rounding error.
  const whole = Math.round(value);
  if (Math.abs(value - whole) > 4 * Number.EPSILON * Math.abs(whole)) {
    throw new InputError(`This is ${value}. Write a whole number; round(…) makes one.`);
  }
  return whole;
}

export function matrix(initial: Written, info: ParamInfo): ParamSpec<Matrix> {
  return { kind: 'expression', default: initial, ...info, parse: parseMatrix };
}

/** One finite real number. */
export function scalar(initial: Written, info: ParamInfo & Bounds): ParamSpec<number> {
  return {
    kind: 'expression',
    default: initial,
    ...info,
    parse: (written, scope) => parseScalar(written, scope, info),
  };
}

export function integer(initial: Written, info: ParamInfo & Bounds): ParamSpec<number> {
  return {
    kind: 'expression',
    default: initial,
    ...info,
    parse: (written, scope) => parseInteger(written, scope, info),
  };
}

export function seed(): ParamSpec<number> {
  const help = 'The same seed gives the same samples on every run. Give each block its own.';
  return { ...integer(1, { label: 'Seed', help, least: 0 }), kind: 'seed' };
}

/** `[rows columns]`, or one number for a column. */
export function shape(info: ParamInfo): ParamSpec<Shape> {
  const parse = (written: unknown, scope: Scope): Shape => {
    const { re, im } = parseMatrix(written, scope);
    if (im || re.length > 2 || !re.every((size) => Number.isInteger(size) && size >= 1)) {
      throw new InputError('Write [rows columns] with whole numbers from 1, such as [3 2].');
    }
    const [rows, columns = 1] = re;
    if (rows * columns > MAX_ELEMENTS) throw new InputError(`A signal has at most ${MAX_ELEMENTS} elements.`);
    return { rows, columns };
  };
  return { kind: 'expression', default: '[1 1]', ...info, parse };
}

/** Lets a parameter also be `auto`, which parses as undefined. */
export function orAuto<Value>(spec: ParamSpec<Value>): ParamSpec<Value | undefined> {
  const parse = (written: unknown, scope: Scope, name: string): Value | undefined =>
    typeof written === 'string' && written.trim() === 'auto' ? undefined : spec.parse(written, scope, name);
  return { ...spec, choices: ['auto'], parse };
}

/** The first option is the default, unless `initial` names another. */
export function choice<const Option extends string>(
  options: readonly Option[],
  info: ParamInfo & { readonly initial?: NoInfer<Option> },
): ParamSpec<Option> {
  const parse = (written: unknown): Option => {
    const found = options.find(
      (option) => option === (typeof written === 'number' ? String(written) : written),
    );
    if (found !== undefined) return found;
    throw new InputError(`${JSON.stringify(written)} is not an option. Choose from: ${options.join(', ')}.`);
  };
  return { kind: 'choice', default: info.initial ?? options[0], choices: options, ...info, parse };
}

export function toggle(initial: boolean, info: ParamInfo): ParamSpec<boolean> {
  const parse = (written: unknown): boolean => {
    if (typeof written === 'boolean') return written;
    throw new InputError('Write true or false, without quotes.');
  };
  return { kind: 'toggle', default: initial, ...info, parse };
}

export function text(initial: string, info: ParamInfo): ParamSpec<string> {
  const parse = (written: unknown): string => {
    if (typeof written === 'string') return written;
    throw new InputError('Write text, in quotes.');
  };
  return { kind: 'text', default: initial, ...info, parse };
}

/** Whether expressions could use it as a variable. */
export function isName(name: string): boolean {
  return /^[A-Za-z]\w*$/.test(name);
}

export const NAME_RULE = 'A name is a letter, then letters, digits or _. Rename it.';

export const MAX_PORTS = 256;

/** One character for each input, such as the signs of a sum. */
export function operators(initial: string, allowed: string, info: ParamInfo): ParamSpec<string[]> {
  const parse = (written: unknown): string[] => {
    const characters = typeof written === 'string' ? [...withPlainSymbols(written).replace(/\s/g, '')] : [];
    if (characters.length === 0 || !characters.every((character) => allowed.includes(character))) {
      throw new InputError(`Write one of ${[...allowed].join(' ')} for each input, such as "${initial}".`);
    }
    if (characters.length > MAX_PORTS) throw new InputError(`A block has at most ${MAX_PORTS} inputs.`);
    return characters;
  };
  return { kind: 'text', default: initial, ...info, parse };
}

/** `in1` … `inN`. */
export function numberedInputs(count: number): string[] {
  return Array.from({ length: count }, (_, i) => `in${i + 1}`);
}
