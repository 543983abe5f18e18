import { workspaceFor } from '../lapack/workspace.ts';
import { magnitude } from './arithmetic.ts';
import type { Operand } from './status.ts';
import { singularFactors } from './svd.ts';
import { load, timesPowerOfTwo } from './transfer.ts';

export type NormKind = '1' | '2' | 'inf' | 'frobenius' | 'max';

/**
 * A row or a column gets the vector norm. Nothing overflows unless the result does; a NaN gives NaN, and
 * otherwise an Inf gives Inf. Only the 2-norm of a true matrix needs LAPACK.
 */
export function norm(a: Operand, kind: NormKind): number {
  const size = a.rows * a.columns;
  const isVector = a.rows === 1 || a.columns === 1;
  const largest = largestSum(a, size, 1, 1, 0);
  if (kind === 'max' || largest === 0 || !Number.isFinite(largest)) return largest;
  if (kind === '1')
    return isVector ? largestSum(a, 1, 0, size, 1) : largestSum(a, a.columns, a.rows, a.rows, 1);
  if (kind === 'inf') return isVector ? largest : largestSum(a, a.rows, 1, a.columns, a.rows);
  return kind === '2' && !isVector ? largestSingularValue(a) : rootOfSquares(a, largest);
}

/** The largest sum of magnitudes along `lines` lines of `length` elements each. */
function largestSum(
  { re, im }: Operand,
  lines: number,
  lineStride: number,
  length: number,
  stride: number,
): number {
  let largest = 0;
  for (let line = 0; line < lines; line++) {
    let sum = 0;
    for (let k = 0, index = line * lineStride; k < length; k++, index += stride) {
      sum += magnitude(re[index], im ? im[index] : 0);
    }
    largest = Math.max(largest, sum);
  }
  return largest;
}

function rootOfSquares({ re, im }: Operand, largest: number): number {
  let factor = 1;
  if (largest > 1e100) factor = 2 ** -600;
  if (largest < 1e-100) factor = 2 ** 600;
  let sum = 0;
  for (let i = 0; i < re.length; i++) sum += (re[i] * factor) ** 2 + (im ? (im[i] * factor) ** 2 : 0);
  return Math.sqrt(sum) / factor;
}

function largestSingularValue(a: Operand): number {
  const values = singularFactors(load(workspaceFor(a), a), 'none')?.values;
  return values ? timesPowerOfTwo(values.re(0), values.exponent) : NaN;
}
