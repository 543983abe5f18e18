import { InputError } from '../../input-error.ts';
import type { Matrix } from '../../matrix.ts';
import { spend } from '../limits.ts';
import { allocate, gather, isBlank, narrow } from '../values.ts';
import { transpose } from '../arrays.ts';
import type { Arguments } from './arguments.ts';

/** The elements of one column or row. */
export type Lane = Pick<Matrix, 're' | 'im'>;

export interface Lanes {
  readonly matrix: Matrix;
  /** 1 for columns, 2 for rows, 3 for each element on its own. */
  readonly dimension: number;
}

const LANE_WORK = 200;

export function asColumn(matrix: Matrix): Matrix {
  return { ...matrix, rows: matrix.re.length, columns: 1 };
}

export function asRow(matrix: Matrix): Matrix {
  return { ...matrix, rows: 1, columns: matrix.re.length };
}

export function laneLength({ matrix, dimension }: Lanes): number {
  return [matrix.rows, matrix.columns][dimension - 1] ?? 1;
}

/** The first argument, along the dimension given at `place`. */
export function lanesOf(given: Arguments, place: number): Lanes {
  given.expectAtMost(place + 1);
  const matrix = given.array(0);
  return { matrix, dimension: given.dimension(place, matrix) };
}

/** As `lanesOf`, but 'all' makes one lane of everything, and so does [], whose sum is 0 and not empty. */
export function reductionLanes(given: Arguments, place: number): Lanes {
  const isWhole = given.option('all') !== undefined || (!given.has(place) && isBlank(given.array(0)));
  const lanes = lanesOf(given, place);
  return isWhole ? { matrix: asColumn(lanes.matrix), dimension: 1 } : lanes;
}

/** Replaces each lane with `length` elements, which `fill` writes into zeros. */
export function mapLanes(
  { matrix, dimension }: Lanes,
  length: number,
  fill: (lane: Lane, result: Lane) => void,
  isComplex = matrix.im !== undefined,
): Matrix {
  const source = dimension === 1 ? matrix : dimension === 2 ? transpose(matrix) : asRow(matrix);
  const result = allocate(length, source.columns, isComplex);
  spend(source.columns * LANE_WORK);
  const column = ({ rows, re, im }: Matrix, k: number): Lane => ({
    re: re.subarray(k * rows, (k + 1) * rows),
    im: im?.subarray(k * rows, (k + 1) * rows),
  });
  for (let k = 0; k < source.columns; k++) fill(column(source, k), column(result, k));
  if (dimension === 3 && length !== 1)
    throw new InputError('a matrix has two dimensions. Give dim as 1 or 2.');
  return dimension === 2
    ? transpose(result)
    : narrow(dimension === 1 ? result : { ...result, rows: matrix.rows, columns: matrix.columns });
}

/** Picks from each lane the elements that `indices` (from 1) name in the same lane. */
export function pickInLanes({ matrix, dimension }: Lanes, indices: Matrix): Matrix {
  return gather(matrix, indices, (row, column) => {
    const picked = indices.re[row + column * indices.rows] - 1;
    return (dimension === 1 ? picked : row) + (dimension === 2 ? picked : column) * matrix.rows;
  });
}

/** The elements in a lane's order: by value, or if complex by magnitude and then phase. NaN is left to the caller. */
export function comparer({ re, im }: Lane): (i: number, j: number) => number {
  if (!im) return (i, j) => re[i] - re[j] || 0;
  return (i, j) =>
    Math.hypot(re[i], im[i]) - Math.hypot(re[j], im[j]) ||
    Math.atan2(im[i] + 0, re[i]) - Math.atan2(im[j] + 0, re[j]) ||
    0;
}

export function isMissing({ re, im }: Lane, index: number): boolean {
  return Number.isNaN(re[index]) || Number.isNaN(im?.[index]);
}
