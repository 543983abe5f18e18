import { InputError } from '../../input-error.ts';
import { shapeText, sizeOf, type Matrix, type Shape } from '../../matrix.ts';
import { formatValue } from '../format-value.ts';
import { spend } from '../limits.ts';
import { isBlank, isScalar, isVector, narrow, toMatrix, type Value } from '../values.ts';

/** The arguments of one call. Each reader checks its argument, and names it when it is wrong. */
export class Arguments {
  readonly values: Value[];
  /** How many results the caller takes. */
  readonly results: number;
  private readonly names: readonly string[];

  constructor(values: readonly Value[], names: readonly string[], results: number) {
    this.values = [...values];
    this.names = names;
    this.results = results;
  }

  get count(): number {
    return this.values.length;
  }

  /** False for an argument that is left out or skipped with []. */
  has(place: number): boolean {
    const value = this.values.at(place);
    return value !== undefined && (typeof value === 'string' || !isBlank(value));
  }

  fault(place: number, requirement: string): InputError {
    const name = this.names[place] ?? `argument ${place + 1}`;
    const value = this.values.at(place);
    if (value === undefined) return new InputError(`${name} is missing. Give ${requirement}.`);
    const found = typeof value === 'string' || sizeOf(value) <= 4 ? formatValue(value) : shapeText(value);
    return new InputError(`${name} must be ${requirement}, not ${found}.`);
  }

  /** Removes and returns the text argument that is one of `choices`, wherever it stands after the first. */
  option<Choice extends string>(...choices: readonly Choice[]): Choice | undefined {
    for (const [place, value] of this.values.entries()) {
      if (place === 0 || typeof value !== 'string') continue;
      const choice = choices.find((candidate) => candidate === value.toLowerCase());
      if (choice === undefined) continue;
      this.values.splice(place, 1);
      return choice;
    }
    return undefined;
  }

  /** Refuses anything after the first `count` arguments, once the options are taken. */
  expectAtMost(count: number): void {
    if (this.count > count)
      throw new InputError(`${formatValue(this.values[count])} is not one of its options.`);
  }

  /** Numbers, or text as its character codes. */
  array(place: number): Matrix {
    const value = this.values.at(place);
    return typeof value === 'string' ? toMatrix(value) : this.matrix(place);
  }

  matrix(place: number): Matrix {
    const value = this.values.at(place);
    if (value === undefined || typeof value === 'string') throw this.fault(place, 'a number or a matrix');
    spend(sizeOf(value));
    return value;
  }

  real(place: number): Matrix {
    const matrix = narrow(this.matrix(place));
    if (matrix.im) throw this.fault(place, 'real');
    return matrix;
  }

  integers(place: number, least = -Infinity): Matrix {
    const matrix = this.real(place);
    if (matrix.re.every((x) => Number.isInteger(x) && x >= least)) return matrix;
    throw this.fault(place, least === -Infinity ? 'whole' : `whole and at least ${least}`);
  }

  vector(place: number): Matrix {
    const matrix = this.matrix(place);
    if (!isVector(matrix) && !isBlank(matrix)) throw this.fault(place, 'a vector');
    return matrix;
  }

  realVector(place: number): Float64Array {
    this.vector(place);
    return this.real(place).re;
  }

  square(place: number): Matrix {
    const matrix = this.matrix(place);
    if (matrix.rows !== matrix.columns) throw this.fault(place, 'square');
    return matrix;
  }

  number(place: number, fallback?: number): number {
    if (fallback !== undefined && !this.has(place)) return fallback;
    const value = this.values.at(place);
    if (value === undefined || typeof value === 'string' || !isScalar(value))
      throw this.fault(place, 'one number');
    return this.real(place).re[0];
  }

  integer(place: number, least = -Infinity, fallback?: number): number {
    const value = this.number(place, fallback);
    if (this.has(place)) this.integers(place, least);
    return value;
  }

  /** A dimension to work along; by default the first that is not 1. Any above 2 counts as 3. */
  dimension(place: number, shape: Shape): number {
    if (typeof this.values[place] === 'string') this.expectAtMost(place);
    return Math.min(3, this.integer(place, 1, shape.rows === 1 ? 2 : 1));
  }

  /** A size given from `place` on as (), (n), (m, n) or ([m n]). Negative sizes count as 0. */
  shape(place: number): Shape {
    const sizes = this.values.slice(place).flatMap((_, k) => {
      const matrix = this.integers(place + k);
      const most = this.count === place + 1 ? 8 : 1;
      if (sizeOf(matrix) === 0 || sizeOf(matrix) > most) throw this.fault(place + k, 'a size');
      return Array.from(matrix.re, (size) => Math.max(0, size));
    });
    if (sizes.slice(2).some((size) => size !== 1))
      throw new InputError('a matrix has two dimensions. Give two sizes.');
    return { rows: sizes[0] ?? 1, columns: sizes[1] ?? sizes[0] ?? 1 };
  }
}
