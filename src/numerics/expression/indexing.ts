import { InputError } from '../input-error.ts';
import { shapeText, sizeOf, type Matrix, type Shape } from '../matrix.ts';
import { spend } from './limits.ts';
import {
  allocate,
  asLogical,
  copyElement,
  gather,
  generate,
  isBlank,
  isLogical,
  isScalar,
  isVector,
  narrow,
  vectorShape,
} from './values.ts';

export type Subscript = Matrix | ':';

/** What `end` means in the subscript at `place` (from 0) of `count`. */
export function extentOf(shape: Shape, place: number, count: number): number {
  return count === 1 ? sizeOf(shape) : ([shape.rows, shape.columns][place] ?? 1);
}

/** The offsets from 0 of the true elements: a row for a row, otherwise a column. */
export function trueOffsets(mask: Matrix): Matrix {
  spend(sizeOf(mask));
  const count = mask.re.reduce((total, element) => total + Number(element !== 0), 0);
  const blank = isBlank(mask) || (isScalar(mask) && count === 0);
  let next = 0;
  return generate(blank ? { rows: 0, columns: 0 } : vectorShape(count, mask.rows === 1), () => {
    while (mask.re[next] === 0) next++;
    return next++;
  });
}

function offsetsOf(subscript: Subscript, extent: number): Matrix {
  if (subscript === ':') return generate({ rows: extent, columns: 1 }, (offset) => offset);
  if (isLogical(subscript)) return trueOffsets(subscript);
  if (subscript.im) throw new InputError('An index cannot be complex. Is i or j used before it is assigned?');
  return generate(subscript, (k) => {
    const index = subscript.re[k];
    if (Number.isInteger(index) && index >= 1) return index - 1;
    throw new InputError(`${index} is not an index. Indices are whole numbers that start at 1.`);
  });
}

function reach(offsets: Matrix): number {
  return offsets.re.reduce((most, offset) => Math.max(most, offset + 1), 0);
}

function existingOffsets(matrix: Shape, subscripts: readonly Subscript[]): Matrix[] {
  return subscripts.map((subscript, place) => {
    const extent = extentOf(matrix, place, subscripts.length);
    const offsets = offsetsOf(subscript, extent);
    if (reach(offsets) <= extent) return offsets;
    const what = subscripts.length === 1 ? 'Element' : ['Row', 'Column'][place];
    throw new InputError(
      `${what} ${reach(offsets)} is outside this ${shapeText(matrix)} matrix. The last is ${extent}.`,
    );
  });
}

/** Drops subscripts after the second, which can only pick the one page that a matrix has. */
function planar(subscripts: readonly Subscript[]): readonly Subscript[] {
  if (subscripts.slice(2).every((extra) => extra === ':' || (isScalar(extra) && extra.re[0] === 1))) {
    return subscripts.slice(0, 2);
  }
  throw new InputError('A matrix has two dimensions. Give one or two indices.');
}

export function readIndexed(matrix: Matrix, subscripts: readonly Subscript[]): Matrix {
  if (subscripts.length === 0) return matrix;
  const [first, second] = existingOffsets(matrix, planar(subscripts));
  if (second) {
    const shape = { rows: sizeOf(first), columns: sizeOf(second) };
    return gather(matrix, shape, (row, column) => first.re[row] + second.re[column] * matrix.rows);
  }
  const keepsDirection = subscripts[0] !== ':' && isVector(matrix) && !isScalar(matrix) && isVector(first);
  const shape = keepsDirection ? vectorShape(sizeOf(first), matrix.rows === 1) : first;
  return gather(matrix, shape, (row, column) => first.re[row + column * shape.rows]);
}

/** A copy of `matrix`, padded with zeros to `shape`, that holds `value` at the given indices. */
function overwrite(
  matrix: Matrix,
  shape: Shape,
  value: Matrix,
  count: number,
  indexOf: (k: number) => number,
): Matrix {
  const result = allocate(shape.rows, shape.columns, Boolean(matrix.im ?? value.im));
  spend(count * 8);
  for (let from = 0; from < matrix.re.length; from++) {
    copyElement(matrix, from, result, (from % matrix.rows) + Math.floor(from / matrix.rows) * shape.rows);
  }
  for (let k = 0; k < count; k++) copyElement(value, isScalar(value) ? 0 : k, result, indexOf(k));
  return isLogical(value) && (isLogical(matrix) || isBlank(matrix)) ? asLogical(result) : narrow(result);
}

function writeLinear(matrix: Matrix, subscript: Subscript, value: Matrix): Matrix {
  const offsets = offsetsOf(subscript, sizeOf(matrix));
  if (!isScalar(value) && sizeOf(value) !== sizeOf(offsets)) {
    throw new InputError(
      `${sizeOf(value)} values cannot fill ${sizeOf(offsets)} places. Give as many values, or one.`,
    );
  }
  const grows = reach(offsets) > sizeOf(matrix);
  if (grows && !isVector(matrix) && sizeOf(matrix) > 0) {
    throw new InputError(`One index cannot grow a ${shapeText(matrix)} matrix. Give a row and a column.`);
  }
  const shape = grows ? vectorShape(reach(offsets), matrix.rows <= 1) : matrix;
  return overwrite(matrix, shape, value, sizeOf(offsets), (k) => offsets.re[k]);
}

export function writeIndexed(matrix: Matrix, given: readonly Subscript[], value: Matrix): Matrix {
  const subscripts = planar(given);
  if (subscripts.length === 0) throw new InputError('An index is missing. Put it between the brackets.');
  if (subscripts.length === 1) return writeLinear(matrix, subscripts[0], value);
  // In a matrix that is still [], ":" takes its length from the value.
  const bothColons = subscripts.every((subscript) => subscript === ':');
  const free = isVector(value) && !bothColons ? { rows: sizeOf(value), columns: sizeOf(value) } : value;
  const [rows, columns] = subscripts.map((subscript, place) =>
    offsetsOf(subscript, extentOf(isBlank(matrix) ? free : matrix, place, 2)),
  );
  const region = { rows: sizeOf(rows), columns: sizeOf(columns) };
  const fits =
    sizeOf(region) === sizeOf(value) && (region.rows === value.rows || (isVector(region) && isVector(value)));
  if (!fits && !isScalar(value)) {
    throw new InputError(
      `A ${shapeText(value)} value cannot fill ${shapeText(region)} places. Make the sizes equal.`,
    );
  }
  const shape = {
    rows: Math.max(matrix.rows, reach(rows)),
    columns: Math.max(matrix.columns, reach(columns)),
  };
  const indexOf = (k: number): number =>
    rows.re[k % region.rows] + columns.re[Math.floor(k / region.rows)] * shape.rows;
  return overwrite(matrix, shape, value, sizeOf(region), indexOf);
}

/** `A(...) = []`. */
export function deleteIndexed(matrix: Matrix, given: readonly Subscript[]): Matrix {
  const subscripts = planar(given);
  const offsets = existingOffsets(matrix, subscripts);
  if (offsets.length === 0 || offsets.some((each) => sizeOf(each) === 0)) return matrix;
  const kept = offsets.map((each, place) => {
    const mask = generate({ rows: 1, columns: extentOf(matrix, place, offsets.length) }, () => 1);
    for (const offset of each.re) mask.re[offset] = 0;
    return asLogical(mask);
  });
  if (kept.length === 1) return readIndexed(matrix, kept);
  const [allRows, allColumns] = kept.map((mask) => !mask.re.includes(1));
  if (allColumns && !(subscripts[0] === ':' && subscripts[1] !== ':'))
    return readIndexed(matrix, [kept[0], ':']);
  if (allRows) return readIndexed(matrix, [':', kept[1]]);
  throw new InputError('Only whole rows or columns can be deleted. Make one of the indices ":".');
}
