import { InputError } from '../../input-error.ts';
import { rowMatrix, scalarMatrix, shapeText, sizeOf, type Matrix, type Shape } from '../../matrix.ts';
import { concatenate, transpose } from '../arrays.ts';
import { equals } from '../operators.ts';
import {
  allocate,
  copyElement,
  gather,
  isBlank,
  isLogical,
  isScalar,
  isVector,
  toText,
  truth,
  type Value,
} from '../values.ts';
import type { Arguments } from './arguments.ts';
import { builtin, type Builtin } from './builtin.ts';

function size(given: Arguments): Matrix[] {
  const { rows, columns } = given.array(0);
  const extent = (dimension: number): number => [rows, columns][dimension - 1] ?? 1;
  if (given.count > 1) return [rowMatrix(given.integers(1, 1).re.map(extent))];
  if (given.results === 1) return [rowMatrix([rows, columns])];
  return Array.from({ length: given.results }, (_, k) => scalarMatrix(extent(k + 1)));
}

function reshape(given: Arguments): Matrix {
  const matrix = given.array(0);
  const count = sizeOf(matrix);
  let shape: Shape;
  if (!given.has(1) && given.count === 3)
    shape = { rows: count / given.integer(2, 1), columns: given.integer(2, 1) };
  else if (!given.has(2) && given.count === 3)
    shape = { rows: given.integer(1, 1), columns: count / given.integer(1, 1) };
  else if (given.count === 2 && sizeOf(given.matrix(1)) < 2)
    throw given.fault(1, 'followed by n, or be [m n]');
  else shape = given.shape(1);
  if (sizeOf(shape) !== count || !Number.isInteger(shape.rows) || !Number.isInteger(shape.columns)) {
    throw new InputError(
      `${count} elements do not make a ${shapeText(shape)} matrix. Keep the number of elements.`,
    );
  }
  return gather(matrix, shape, (row, column) => row + column * shape.rows);
}

function flip(matrix: Matrix, dimension: number): Matrix {
  const { rows, columns } = matrix;
  return gather(
    matrix,
    matrix,
    (row, column) =>
      (dimension === 1 ? rows - 1 - row : row) + (dimension === 2 ? columns - 1 - column : column) * rows,
  );
}

function wrap(index: number, length: number): number {
  return ((index % length) + length) % length;
}

function shifted(matrix: Matrix, down: number, right: number): Matrix {
  const { rows, columns } = matrix;
  return gather(
    matrix,
    matrix,
    (row, column) => wrap(row - (down % rows), rows) + wrap(column - (right % columns), columns) * rows,
  );
}

function circularShift(given: Arguments): Matrix {
  const matrix = given.array(0);
  const amounts = given.integers(1).re;
  if (amounts.length === 2 && given.count === 2) return shifted(matrix, amounts[0], amounts[1]);
  const [amount, dimension] = [given.integer(1), given.dimension(2, matrix)];
  return shifted(matrix, dimension === 1 ? amount : 0, dimension === 2 ? amount : 0);
}

function halfShift(name: string, summary: string, half: (length: number) => number): Builtin {
  return builtin(`${name}(A, dim?)`, summary, (given) => {
    const matrix = given.matrix(0);
    const along = (dimension: number, length: number): number =>
      given.integer(1, 1, dimension) === dimension ? half(length) : 0;
    return shifted(matrix, along(1, matrix.rows), along(2, matrix.columns));
  });
}

export function diagonal(matrix: Matrix, offset = 0): Matrix {
  const [top, left] = [Math.max(0, -offset), Math.max(0, offset)];
  if (isVector(matrix) || isBlank(matrix)) {
    const side = sizeOf(matrix) + Math.abs(offset);
    return gather(matrix, { rows: side, columns: side }, (row, column) =>
      column - row === offset ? row - top : -1,
    );
  }
  const length = Math.max(0, Math.min(matrix.rows - top, matrix.columns - left));
  return gather(matrix, { rows: length, columns: 1 }, (k) => top + k + (left + k) * matrix.rows);
}

function triangle(name: string, summary: string, side: number): Builtin {
  return builtin(`${name}(A, k?)`, summary, (given) => {
    const [matrix, offset] = [given.matrix(0), given.integer(1, -Infinity, 0)];
    return gather(matrix, matrix, (row, column) =>
      side * (column - row - offset) >= 0 ? row + column * matrix.rows : -1,
    );
  });
}

function blockDiagonal(given: Arguments): Matrix {
  const blocks = given.values.map((_, place) => given.matrix(place));
  const total = (key: keyof Shape): number => blocks.reduce((sum, block) => sum + block[key], 0);
  const result = allocate(
    total('rows'),
    total('columns'),
    blocks.some((block) => block.im),
  );
  let corner = 0;
  for (const block of blocks) {
    block.re.forEach((_, k) =>
      copyElement(block, k, result, corner + (k % block.rows) + Math.floor(k / block.rows) * result.rows),
    );
    corner += block.rows + block.columns * result.rows;
  }
  return result;
}

function repeatElements(given: Arguments): Matrix {
  const matrix = given.count === 2 ? given.vector(0) : given.matrix(0);
  const count = given.integer(1, 0);
  const [down, across] =
    given.count === 3 ? [count, given.integer(2, 0)] : matrix.rows === 1 ? [1, count] : [count, 1];
  const shape = { rows: matrix.rows * down, columns: matrix.columns * across };
  return gather(
    matrix,
    shape,
    (row, column) => Math.floor(row / down) + Math.floor(column / across) * matrix.rows,
  );
}

function isEqual(given: Arguments): Matrix {
  const [first, ...others] = given.values.map((_, place) => given.array(place));
  return truth(
    others.every((other) => shapeText(other) === shapeText(first) && !equals(first, other).re.includes(0)),
  );
}

function measure(name: string, summary: string, of: (matrix: Matrix) => number): Builtin {
  return builtin(`${name}(A)`, summary, (given) => scalarMatrix(of(given.array(0))));
}

function test(name: string, summary: string, holds: (matrix: Matrix, value: Value) => boolean): Builtin {
  return builtin(`${name}(A)`, summary, (given) => truth(holds(given.array(0), given.values[0])));
}

/** A function that only moves elements, so that text stays text. */
function rearrangement(signature: string, summary: string, move: (given: Arguments) => Matrix): Builtin {
  return builtin(signature, summary, (given) => {
    const moved = move(given);
    return typeof given.values[0] === 'string' && moved.rows === 1 ? toText(moved) : moved;
  });
}

export const shapes: readonly Builtin[] = [
  builtin('[m, n] = size(A, dim?)', 'The numbers of rows and columns.', size),
  measure('numel', 'The number of elements.', sizeOf),
  measure('length', 'The larger dimension, or 0 if empty.', (matrix) =>
    sizeOf(matrix) === 0 ? 0 : Math.max(matrix.rows, matrix.columns),
  ),
  measure('height', 'The number of rows.', (matrix) => matrix.rows),
  measure('width', 'The number of columns.', (matrix) => matrix.columns),
  measure('ndims', 'The number of dimensions, which is always 2.', () => 2),
  test('isempty', 'True if there are no elements.', (matrix) => sizeOf(matrix) === 0),
  test('isscalar', 'True for 1×1.', isScalar),
  test('isvector', 'True for one row or one column.', isVector),
  test('isrow', 'True for one row.', (matrix) => matrix.rows === 1),
  test('iscolumn', 'True for one column.', (matrix) => matrix.columns === 1),
  test('isreal', 'True if there is no imaginary part.', (matrix) => !matrix.im),
  test('islogical', 'True for logical values.', isLogical),
  test('ischar', 'True for text.', (_, value) => typeof value === 'string'),
  test(
    'isnumeric',
    'True for numbers, but not for text or logical values.',
    (_, value) => typeof value !== 'string' && !isLogical(value),
  ),
  builtin('isequal(A, B, ...)', 'True if all have the same size and elements.', isEqual),
  builtin('strcmp(a, b)', 'True if both are the same text.', ({ values: [a, b] }) =>
    truth(typeof a === 'string' && a === b),
  ),
  rearrangement(
    'reshape(A, m, n?)',
    'The same elements, column by column, in a new size. One size may be [].',
    reshape,
  ),
  rearrangement('repmat(A, m, n?)', 'A tiled m by n times.', (given) => {
    const [matrix, tiles] = [given.array(0), given.shape(1)];
    const { rows, columns } = matrix;
    return gather(
      matrix,
      { rows: rows * tiles.rows, columns: columns * tiles.columns },
      (row, column) => (row % rows) + (column % columns) * rows,
    );
  }),
  builtin(
    'repelem(A, m, n?)',
    'Each element of a vector m times, or of a matrix m by n times.',
    repeatElements,
  ),
  builtin('horzcat(...)', '[A, B, …].', (given) => concatenate(given.values, 'horizontal')),
  builtin('vertcat(...)', '[A; B; …].', (given) => concatenate(given.values, 'vertical')),
  builtin('cat(dim, ...)', 'Joins matrices along dimension 1 or 2.', (given) => {
    if (given.integer(0, 1) > 2) throw given.fault(0, '1 or 2');
    return concatenate(given.values.slice(1), given.number(0) === 1 ? 'vertical' : 'horizontal');
  }),
  builtin('blkdiag(A, ...)', 'A block-diagonal matrix.', blockDiagonal),
  rearrangement('flip(A, dim?)', 'Reverses the order of the elements.', (given) =>
    flip(given.array(0), given.dimension(1, given.array(0))),
  ),
  rearrangement('fliplr(A)', 'Reverses each row.', (given) => flip(given.array(0), 2)),
  rearrangement('flipud(A)', 'Reverses each column.', (given) => flip(given.array(0), 1)),
  builtin('rot90(A, k?)', 'Turns a matrix k [1] quarter turns anticlockwise.', (given) => {
    let matrix = given.matrix(0);
    for (let turns = wrap(given.integer(1, -Infinity, 1), 4); turns > 0; turns--)
      matrix = flip(transpose(matrix), 1);
    return matrix;
  }),
  rearrangement('circshift(A, k, dim?)', 'Shifts round by k places, or by [down right].', circularShift),
  halfShift('fftshift', 'Moves frequency 0 to the middle.', (length) => Math.floor(length / 2)),
  halfShift('ifftshift', 'Undoes fftshift.', (length) => Math.ceil(length / 2)),
  builtin(
    'diag(A, k?)',
    'A matrix with a vector on its diagonal k [0], or that diagonal of a matrix.',
    (given) => diagonal(given.matrix(0), given.integer(1, -Infinity, 0)),
  ),
  triangle('tril', 'The part on and below diagonal k [0].', -1),
  triangle('triu', 'The part on and above diagonal k [0].', 1),
];
