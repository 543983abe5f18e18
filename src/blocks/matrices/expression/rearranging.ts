import { DOUBLE } from '../../../numerics/data-type.ts';
import { isolated } from '../../../numerics/expression/evaluator.ts';
import { builtins } from '../../../numerics/expression/functions/table.ts';
import { isLogical, type Value } from '../../../numerics/expression/index.ts';
import { extentOf, readIndexed } from '../../../numerics/expression/indexing.ts';
import { allocate, generate, isVector, toMatrix, truth } from '../../../numerics/expression/values.ts';
import { commonType } from '../../../numerics/full-precision.ts';
import { InputError } from '../../../numerics/input-error.ts';
import { type Matrix, sizeOf } from '../../../numerics/matrix.ts';
import { indexType, type Operand } from '../../../engine/ir/builder.ts';
import type { Signal } from '../../../engine/ir/signal.ts';
import { checkedOffsets } from '../selection.ts';
import {
  type Functions,
  type Implementation,
  isComplex,
  isSignal,
  known,
  requireRealTerms,
  shapeOf,
  type Term,
  type Workbench,
} from './terms.ts';

// To learn where a function puts each element, the evaluator is given the elements' numbers in place of their values.

/** Calls a function of the language on constants. */
export function call(name: string, values: readonly Value[]): Value {
  const builtin = builtins.get(name);
  if (!builtin) throw new TypeError(`The language has no ${name}.`);
  return isolated(() => builtin.call(values, 1)[0]);
}

/** One column with every source's elements, after a zero. */
function pooled(bench: Workbench, sources: readonly Term[]): Signal {
  const { k } = bench;
  const logical = sources.every((term) => (isSignal(term) ? term.type.kind === 'boolean' : isLogical(term)));
  const parts = logical ? sources.map((term) => bench.signal(term)) : bench.numbers(sources);
  const rows = parts.reduce((total, part) => total + part.size, 1);
  const pool = bench.scratch(
    commonType(parts.map(({ type }) => type)),
    { rows, columns: 1 },
    parts.some(isComplex),
  );
  pool.set(0, 0);
  parts.reduce((first, part) => {
    k.copy(pool.slice(first, part), part);
    return first + part.size;
  }, 1);
  return pool;
}

/** Looks `numbers` up by row and column, less `origin`. It needs no table where they go in even steps. */
function lookUp(
  { k }: Workbench,
  numbers: Matrix,
  origin: number,
  most: number,
): (row: Operand, column: Operand) => Operand {
  const { re, rows, columns } = numbers;
  const [down, across] = [rows > 1 ? re[1] - re[0] : 0, columns > 1 ? re[rows] - re[0] : 0];
  if (re.every((number, i) => number === re[0] + (i % rows) * down + Math.floor(i / rows) * across)) {
    return (row, column) => k.add(k.add(re[0] - origin, k.mul(row, down)), k.mul(column, across));
  }
  const table = k
    .storedTable(
      Array.from(re, (number) => BigInt(number - origin)),
      indexType(most),
    )
    .slice(0, numbers);
  return (row, column) => table.at(row, column);
}

/** Does to terms what `arrange` does to constants, where that only moves elements and adds zeros. */
function rearranged(bench: Workbench, terms: readonly Term[], arrange: (numbered: Matrix[]) => Value): Term {
  let count = 0;
  const numbers = toMatrix(
    isolated(() => arrange(terms.map((term) => generate(shapeOf(term), () => ++count)))),
  );
  if (sizeOf(numbers) === 0) return numbers;
  const sources = terms.filter((term) => sizeOf(shapeOf(term)) > 0);
  const [only] = sources;
  const direct = sources.length === 1 && isSignal(only) && !numbers.re.includes(0);
  const source = direct ? only : pooled(bench, sources);
  const offsetAt = lookUp(bench, numbers, direct ? 1 : 0, count);
  return bench.generate(numbers, (row, column) => source.at(offsetAt(row, column)));
}

export function joined(bench: Workbench, name: 'horzcat' | 'vertcat', terms: readonly Term[]): Term {
  if (terms.length === 1) return terms[0];
  if (!terms.some(isSignal)) return call(name, terms as Value[]);
  return rearranged(bench, terms, (numbered) => call(name, numbered));
}

/** The offsets from 0 that a subscript names. */
function offsetsOf(bench: Workbench, subscript: Term, extent: number): Signal {
  if (isSignal(subscript)) {
    requireRealTerms([subscript]);
    if (subscript.type.kind !== 'boolean')
      return checkedOffsets(bench.k, subscript, extent, `The index at column ${bench.position + 1}`);
    throw new InputError(
      'A mask that depends on a signal would change the size from step to step. Multiply by it instead, as in u1 .* (u1 > 0).',
    );
  }
  const all = generate({ rows: extent, columns: 1 }, (offset) => offset);
  return bench.signal(
    readIndexed(all, [subscript === ':' ? subscript : toMatrix(subscript)]),
    indexType(extent - 1),
  );
}

export function indexed(bench: Workbench, matrix: Term, subscripts: readonly Term[]): Term {
  if (!subscripts.some(isSignal)) {
    const constants = (subscripts as Value[]).map((subscript) =>
      subscript === ':' ? subscript : toMatrix(subscript),
    );
    if (!isSignal(matrix)) return isolated(() => readIndexed(toMatrix(matrix), constants));
    return rearranged(bench, [matrix], ([numbered]) => readIndexed(numbered, constants));
  }
  if (subscripts.length > 2) throw new InputError('A matrix has two dimensions. Give one or two indices.');
  const source = isSignal(matrix) ? matrix : bench.signal(matrix, bench.floatOf([]) ?? DOUBLE);
  const [first, second] = subscripts.map((subscript, place) =>
    isolated(() => offsetsOf(bench, subscript, extentOf(source, place, subscripts.length))),
  );
  if (second)
    return bench.generate({ rows: first.size, columns: second.size }, (row, column) =>
      source.at(first.at(row), second.at(column)),
    );
  // A vector indexed by a vector keeps its own direction.
  const turns = isVector(source) && source.size > 1 && isVector(first) && source.rows > 1 !== first.rows > 1;
  return bench.map([turns ? first.transposed() : first], (offset) => source.at(offset));
}

/** `isData` says which arguments are moved; the others say how. */
function moving(name: string, isData: (place: number) => boolean): Implementation {
  return (bench, ...terms) =>
    rearranged(
      bench,
      terms.filter((_, place) => isData(place)),
      (numbered) => {
        const values = terms.map((term, place) =>
          isData(place) ? (numbered.shift() as Matrix) : known(term, `Argument ${place + 1} of ${name}`),
        );
        return call(name, values);
      },
    );
}

function each(names: readonly string[], make: (name: string) => Implementation): Functions {
  return Object.fromEntries(names.map((name) => [`${name}(...)`, make(name)]));
}

export const rearrangingFunctions: Functions = {
  ...each(
    [
      'reshape',
      'repmat',
      'repelem',
      'flip',
      'fliplr',
      'flipud',
      'rot90',
      'circshift',
      'diag',
      'tril',
      'triu',
      'fftshift',
      'ifftshift',
      'upsample',
      'downsample',
    ],
    (name) => moving(name, (place) => place === 0),
  ),
  ...each(['horzcat', 'vertcat', 'blkdiag', 'hankel'], (name) => moving(name, () => true)),
  'cat(...)': moving('cat', (place) => place > 0),
  'toeplitz(c, r)': moving('toeplitz', () => true),
  'toeplitz(r)': (bench, r) =>
    bench.formula(isComplex(r) ? 'toeplitz([r(1), conj(reshape(r(2:end), 1, []))], r)' : 'toeplitz(r, r)', {
      r,
    }),

  ...each(
    ['size', 'numel', 'length', 'ndims', 'isempty', 'isscalar', 'isvector', 'isrow', 'iscolumn'],
    (name) =>
      (_, matrix, ...rest) => {
        const { rows, columns } = shapeOf(matrix);
        return call(name, [
          isolated(() => allocate(rows, columns)),
          ...rest.map((term) => known(term, 'dim')),
        ]);
      },
  ),
  'isreal(A)': (_, matrix) => truth(!isComplex(matrix)),
};
