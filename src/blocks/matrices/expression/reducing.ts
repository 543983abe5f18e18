import { isBlank } from '../../../numerics/expression/values.ts';
import { InputError } from '../../../numerics/input-error.ts';
import { scalarMatrix } from '../../../numerics/matrix.ts';
import type { BlockDefinition } from '../../../engine/block.ts';
import type { Scalar } from '../../../engine/ir/builder.ts';
import type { Signal } from '../../../engine/ir/signal.ts';
import { eachLane, laneLength, laneOf } from '../../shared/along.ts';
import { embed } from '../embedded-block.ts';
import { maxElements, minElements } from '../extreme-elements.ts';
import { matrixProduct } from '../matrix-product.ts';
import { magnitude } from '../../shared/scalar-functions.ts';
import { type Order, precedes } from '../ordering.ts';
import { sort } from '../sort.ts';
import { cumulativeSum, sumElements } from '../sums.ts';
import {
  type Functions,
  type Implementation,
  isSignal,
  known,
  knownNumber,
  requireRealTerms,
  shapeOf,
  type Term,
  type Workbench,
} from './terms.ts';

type Direction = 'columns' | 'rows';

/** Code, or a formula over A, its dimension `dim`, and the length `n` along that. */
type AlongLanes = string | ((bench: Workbench, matrix: Signal, along: Direction) => Term);

/** `dim` may be 1, 2 or 'all'. Without it, the work goes along the first dimension above 1. */
function lanes(body: AlongLanes): Implementation {
  return (bench, term, dim?: Term) => {
    const all = dim !== undefined && known(dim, 'dim') === 'all';
    const matrix = bench.signal(all ? bench.formula('A(:)', { A: term }) : term);
    const dimension = dim === undefined || all ? (matrix.rows > 1 ? 1 : 2) : knownNumber(dim, 'dim');
    if (dimension !== 1 && dimension !== 2) throw new InputError("dim must be 1, 2 or 'all'.");
    const along = dimension === 1 ? 'columns' : 'rows';
    if (typeof body !== 'string') return body(bench, matrix, along);
    return bench.formula(body, {
      A: matrix,
      dim: scalarMatrix(dimension),
      n: scalarMatrix(laneLength(matrix, along)),
    });
  };
}

function withDimension(name: string, body: AlongLanes): Functions {
  return { [`${name}(A)`]: lanes(body), [`${name}(A, dim)`]: lanes(body) };
}

function byBlock(block: BlockDefinition, kind: 'numbers' | 'floats' = 'numbers'): AlongLanes {
  return (bench, matrix, along) => embed(bench.k, block, { in: bench[kind]([matrix])[0] }, { along }).out;
}

/** Keeps a running value of the matrix's own type along each lane. */
function scan(
  bench: Workbench,
  matrix: Signal,
  along: Direction,
  next: (so: Scalar, element: Scalar) => Scalar,
): Signal {
  const { k } = bench;
  const result = bench.scratch(matrix.type, matrix, matrix.complex);
  eachLane(k, matrix, along, (lane, n) => {
    const running = laneOf(result, along, n);
    running.set(lane.at(0), 0);
    k.loop(lane.size - 1, (i) => running.set(next(running.at(i), lane.at(k.add(i, 1))), k.add(i, 1)));
  });
  return result;
}

function extreme(name: string, block: BlockDefinition, order: Order): Functions {
  const better = ({ k }: Workbench, a: Scalar, b: Scalar): Scalar => {
    const [first, second] = a.im || b.im ? [a, b].map((z) => magnitude(k, z)) : [a, b];
    return k.select(precedes(k, second, first, order), b, a);
  };
  const reduce = lanes(byBlock(block));
  return {
    [`${name}(A)`]: reduce,
    [`${name}(A, B)`]: (bench, ...terms) => bench.map(bench.numbers(terms), (a, b) => better(bench, a, b)),
    [`${name}(A, [], dim)`]: (bench, matrix, blank, dim) => {
      if (!isSignal(blank) && isBlank(shapeOf(blank))) return reduce(bench, matrix, dim);
      throw new InputError(
        `Write ${name}(A, [], dim) to work along a dimension, or ${name}(A, B) to compare two matrices.`,
      );
    },
    ...withDimension(`cum${name}`, (bench, matrix, along) => {
      requireRealTerms([matrix]);
      return scan(bench, matrix, along, (a, b) => better(bench, a, b));
    }),
  };
}

function sorted(bench: Workbench, matrix: Term, ...options: Term[]): Term {
  const order = typeof options.at(-1) === 'string' ? options.pop() : 'ascend';
  if (options.length > 1 || (order !== 'ascend' && order !== 'descend'))
    throw new InputError("Write sort(A), sort(A, dim) or sort(A, dim, 'descend').");
  // Flipping puts NaN first, where MATLAB has it.
  return lanes(order === 'ascend' ? byBlock(sort) : 'flip(sort(A, dim), dim)')(bench, matrix, ...options);
}

function variance(bench: Workbench, matrix: Term, weight: Term = scalarMatrix(0), ...dim: Term[]): Term {
  const w = !isSignal(weight) && isBlank(shapeOf(weight)) ? 0 : knownNumber(weight, 'w');
  if (w !== 0 && w !== 1) throw new InputError('w must be 0 or 1.');
  return lanes(`sum(abs(A - mean(A, dim)) .^ 2, dim) / max(n - 1 + ${w}, 1)`)(bench, matrix, ...dim);
}

function vectorNorms(bench: Workbench, matrix: Term, power: Term = scalarMatrix(2), ...dim: Term[]): Term {
  const p = knownNumber(power, 'p');
  if (!(p > 0)) throw new InputError('p must be above 0, or Inf.');
  const formula = p === Infinity ? 'max(abs(A), [], dim)' : `sum(abs(A) .^ ${p}, dim) .^ (1 / ${p})`;
  return lanes(formula)(bench, matrix, ...dim);
}

/** The elements at `index` along each lane of `matrix`, as a formula. */
function taken(matrix: string, index: string, along: Direction): string {
  return along === 'columns' ? `${matrix}(${index}, :)` : `${matrix}(:, ${index})`;
}

function difference(bench: Workbench, matrix: Term, order: Term = scalarMatrix(1), ...dim: Term[]): Term {
  const count = knownNumber(order, 'order');
  if (!Number.isInteger(count) || count < 1) throw new InputError('order must be a whole number from 1.');
  const once = lanes((_, A, along) => {
    if (laneLength(A, along) === 1)
      throw new InputError(
        'This has too few elements to take differences of. Lower the order, or give it more.',
      );
    return bench.formula(`${taken('A', '2:end', along)} - ${taken('A', '1:end-1', along)}`, { A });
  });
  let result = matrix;
  for (let done = 0; done < count; done++) result = once(bench, result, ...dim);
  return result;
}

function median(bench: Workbench, matrix: Signal, along: Direction): Term {
  const B = embed(bench.k, sort, { in: bench.numbers([matrix])[0] }, { along }).out;
  const [low, high, last] = ['ceil(end / 2)', 'floor(end / 2) + 1', 'end'].map((index) =>
    bench.signal(bench.formula(taken('B', index, along), { B })),
  );
  const middle =
    laneLength(B, along) % 2 === 1 ? low : bench.signal(bench.formula('low / 2 + high / 2', { low, high }));
  // A NaN sorts last, and makes the median NaN.
  return bench.map([middle, last], (x, end) => bench.k.select(bench.k.equal(end, end), x, end));
}

function dot(bench: Workbench, a: Term, b: Term, ...dim: Term[]): Term {
  const [first, second] = [a, b].map(shapeOf);
  const vectors =
    dim.length === 0 && [first, second].every(({ rows, columns }) => rows === 1 || columns === 1);
  const fits = vectors
    ? first.rows * first.columns === second.rows * second.columns
    : first.rows === second.rows && first.columns === second.columns;
  if (!fits) throw new InputError('dot needs two vectors of one length, or two matrices of one shape.');
  return lanes('sum(A, dim)')(
    bench,
    bench.formula(vectors ? 'conj(a(:)) .* b(:)' : 'conj(a) .* b', { a, b }),
    ...dim,
  );
}

export const reducingFunctions: Functions = {
  ...withDimension('sum', byBlock(sumElements)),
  ...withDimension('cumsum', byBlock(cumulativeSum)),
  ...withDimension('prod', byBlock(matrixProduct, 'floats')),
  ...withDimension('cumprod', (bench, matrix, along) =>
    scan(bench, bench.floats([matrix])[0], along, (a, b) => bench.k.mul(a, b)),
  ),
  ...withDimension('mean', 'sum(A, dim) / n'),
  ...withDimension('rms', 'sqrt(mean(abs(A) .^ 2, dim))'),
  ...withDimension('median', median),
  ...withDimension('any', 'sum(A ~= 0, dim) > 0'),
  ...withDimension('all', 'sum(A == 0, dim) == 0'),
  ...extreme('max', maxElements, 'descending'),
  ...extreme('min', minElements, 'ascending'),
  'sort(...)': sorted,
  'nnz(A)': 'sum(A(:) ~= 0)',
  'vecnorm(A)': vectorNorms,
  'vecnorm(A, p)': vectorNorms,
  'vecnorm(A, p, dim)': vectorNorms,
  'var(A)': variance,
  'var(A, w)': variance,
  'var(A, w, dim)': variance,
  'std(A)': 'sqrt(var(A))',
  'std(A, w)': 'sqrt(var(A, w))',
  'std(A, w, dim)': 'sqrt(var(A, w, dim))',
  'diff(A)': difference,
  'diff(A, order)': difference,
  'diff(A, order, dim)': difference,
  'dot(a, b)': dot,
  'dot(a, b, dim)': dot,
};
