import { InputError } from '../input-error.ts';
import { shapeText, sizeOf, type Matrix } from '../matrix.ts';
import {
  allocate,
  asLogical,
  copyElement,
  EMPTY,
  gather,
  generate,
  isBlank,
  isLogical,
  narrow,
  toMatrix,
  toText,
  type Value,
} from './values.ts';

function rangeIntervals(start: number, step: number, stop: number, tolerance: number): number {
  if (Number.isInteger(start) && Number.isInteger(step)) {
    return Math.floor(((step > 0 ? Math.floor(stop) : Math.ceil(stop)) - start) / step);
  }
  const nearest = Math.round((stop - start) / step);
  return Math.sign(step) * (start + nearest * step - stop) > tolerance ? nearest - 1 : nearest;
}

/** MATLAB's colon: it forgives rounding at the stop, and fills from both ends so that it is symmetric. */
export function range(start: number, step: number, stop: number): Matrix {
  if ([start, step, stop].some(Number.isNaN)) return generate({ rows: 1, columns: 1 }, () => NaN);
  if (step === 0 || (step > 0 ? start > stop : start < stop)) return allocate(1, 0);
  if (!Number.isFinite(step) || start === stop) return generate({ rows: 1, columns: 1 }, () => start);
  const tolerance = 2 * Number.EPSILON * Math.max(Math.abs(start), Math.abs(stop));
  const intervals = rangeIntervals(start, step, stop, tolerance);
  const reached = start + intervals * step;
  const last = Math.sign(step) * (reached - stop) > -tolerance ? stop : reached;
  return generate({ rows: 1, columns: intervals + 1 }, (k) => {
    if (2 * k === intervals) return (start + last) / 2;
    return 2 * k < intervals ? start + k * step : last - (intervals - k) * step;
  });
}

export function transpose(matrix: Matrix): Matrix {
  const shape = { rows: matrix.columns, columns: matrix.rows };
  return gather(matrix, shape, (row, column) => column + row * matrix.rows);
}

export function conjugated(matrix: Matrix): Matrix {
  const { im } = matrix;
  return im ? { ...matrix, im: generate(matrix, (index) => 0 - im[index]).re } : matrix;
}

export function identity(rows: number, columns = rows): Matrix {
  const result = allocate(rows, columns);
  for (let k = 0; k < Math.min(rows, columns); k++) result.re[k + k * rows] = 1;
  return result;
}

export function joinMatrices(all: readonly Matrix[], direction: 'horizontal' | 'vertical'): Matrix {
  const [shared, summed] =
    direction === 'horizontal' ? (['rows', 'columns'] as const) : (['columns', 'rows'] as const);
  const model = all.find((part) => sizeOf(part) > 0) ?? all.find((part) => !isBlank(part));
  if (!model) return EMPTY;
  const parts = all.filter((part) => part[shared] === model[shared] || sizeOf(part) > 0);
  const misfit = parts.find((part) => part[shared] !== model[shared]);
  if (misfit) {
    const place = direction === 'horizontal' ? 'side by side' : 'one above the other';
    throw new InputError(
      `A ${shapeText(model)} and a ${shapeText(misfit)} part cannot stand ${place}. Give them the same number of ${shared}.`,
    );
  }
  const shape = { rows: model.rows, columns: model.columns };
  shape[summed] = parts.reduce((total, part) => total + part[summed], 0);
  const result = allocate(
    shape.rows,
    shape.columns,
    parts.some((part) => part.im),
  );
  let offset = 0;
  for (const part of parts) {
    for (let from = 0; from < part.re.length; from++) {
      copyElement(
        part,
        from,
        result,
        offset + (from % part.rows) + Math.floor(from / part.rows) * shape.rows,
      );
    }
    offset += direction === 'horizontal' ? sizeOf(part) : part.rows;
  }
  return parts.every(isLogical) ? asLogical(result) : narrow(result);
}

export function concatenate(parts: readonly Value[], direction: 'horizontal' | 'vertical'): Value {
  if (parts.length === 1) return parts[0];
  const joined = joinMatrices(parts.map(toMatrix), direction);
  if (!parts.some((part) => typeof part === 'string')) return joined;
  if (joined.rows > 1) throw new InputError('Text cannot have several rows. Keep it on one row.');
  return toText(joined);
}
