import { magnitude, phase } from '../../complex.ts';
import { sizeOf, type Matrix } from '../../matrix.ts';
import { joinMatrices } from '../arrays.ts';
import { mapReal, mapToReal, zipComplex, zipReal } from '../elementwise.ts';
import { readIndexed, trueOffsets } from '../indexing.ts';
import { spend } from '../limits.ts';
import { unaryOperations } from '../operators.ts';
import { asLogical, generate, vectorShape } from '../values.ts';
import type { Arguments } from './arguments.ts';
import { builtin, type Builtin } from './builtin.ts';
import {
  asColumn,
  comparer,
  isMissing,
  laneLength,
  lanesOf,
  mapLanes,
  pickInLanes,
  reductionLanes,
  type Lanes,
} from './lanes.ts';

function spendOnSorting(matrix: Matrix): void {
  spend(sizeOf(matrix) * Math.log2(sizeOf(matrix) + 2) * (matrix.im ? 200 : 30));
}

/** Stable, with NaN above every number. */
function sortingIndices(lanes: Lanes, direction: number): Matrix {
  spendOnSorting(lanes.matrix);
  return mapLanes(
    lanes,
    laneLength(lanes),
    (lane, result) => {
      const compare = comparer(lane);
      const order = Array.from(lane.re.keys()).sort(
        (i, j) => direction * (Number(isMissing(lane, i)) - Number(isMissing(lane, j)) || compare(i, j)),
      );
      result.re.set(order.map((index) => index + 1));
    },
    false,
  );
}

function sorted(lanes: Lanes): Matrix {
  return pickInLanes(lanes, sortingIndices(lanes, 1));
}

function pairwiseExtreme(a: Matrix, b: Matrix, direction: number): Matrix {
  if (!a.im && !b.im) return zipReal(a, b, (x, y) => (Number.isNaN(x) || direction * (y - x) > 0 ? y : x));
  return zipComplex(a, b, (x, y) => {
    const order = magnitude(y) - magnitude(x) || phase(y) - phase(x);
    return Number.isNaN(magnitude(x)) || direction * order > 0 ? y : x;
  });
}

function extreme(name: string, adjective: string, direction: number): Builtin {
  const summary = `The ${adjective} element and its index, passing over NaN; with B, the ${adjective} of each pair.`;
  return builtin(`[m, k] = ${name}(A, B?, dim?)`, summary, (given) => {
    if (given.count === 2) return pairwiseExtreme(given.array(0), given.matrix(1), direction);
    if (given.has(1)) throw given.fault(1, '[] when dim is given');
    const lanes = given.count === 1 ? lanesOf(given, 2) : reductionLanes(given, 2);
    if (lanes.matrix.im) spend(sizeOf(lanes.matrix) * 200);
    const indices = mapLanes(
      lanes,
      Math.min(1, laneLength(lanes)),
      (lane, result) => {
        const compare = comparer(lane);
        let best = 0;
        for (let k = 1; k < lane.re.length; k++) {
          if (!isMissing(lane, k) && (isMissing(lane, best) || direction * compare(k, best) > 0)) best = k;
        }
        result.re.fill(best + 1);
      },
      false,
    );
    return [pickInLanes(lanes, indices), indices];
  });
}

function median(given: Arguments): Matrix {
  const lanes = reductionLanes(given, 1);
  return mapLanes({ ...lanes, matrix: sorted(lanes) }, 1, (lane, result) => {
    const last = lane.re.length - 1;
    const middle = (part: Float64Array): number =>
      last < 0 || isMissing(lane, last)
        ? NaN
        : part[Math.floor(last / 2)] / 2 + part[Math.ceil(last / 2)] / 2;
    result.re[0] = middle(lane.re);
    if (lane.im && result.im) result.im[0] = middle(lane.im);
  });
}

function mode(given: Arguments): Matrix {
  const lanes = reductionLanes(given, 1);
  given.real(0);
  return mapLanes({ ...lanes, matrix: sorted(lanes) }, 1, ({ re }, result) => {
    result.re[0] = NaN;
    for (let k = 0, run = 0, longest = 0; k < re.length; k++) {
      run = re[k] === re[k - 1] ? run + 1 : 1;
      if (run > longest) [longest, result.re[0]] = [run, re[k]];
    }
  });
}

function find(given: Arguments): Matrix[] {
  const fromEnd = given.option('first', 'last') === 'last';
  given.expectAtMost(2);
  const matrix = given.array(0);
  const all = trueOffsets(mapToReal(matrix, ({ re, im }) => Number(re !== 0 || im !== 0)));
  const count = Math.min(sizeOf(all), given.integer(1, 1, Infinity));
  const skipped = fromEnd ? sizeOf(all) - count : 0;
  const offsets =
    count === sizeOf(all) ? all : generate(vectorShape(count, matrix.rows === 1), (k) => all.re[skipped + k]);
  const indices = mapReal(offsets, (offset) => offset + 1);
  if (given.results === 1) return [indices];
  return [
    mapReal(offsets, (offset) => (offset % matrix.rows) + 1),
    mapReal(offsets, (offset) => Math.floor(offset / matrix.rows) + 1),
    readIndexed(matrix, [indices]),
  ];
}

function unique(matrix: Matrix): Matrix {
  const column = sorted({ matrix: asColumn(matrix), dimension: 1 });
  const isFirst = generate(column, (k) =>
    Number(column.re[k] !== column.re[k - 1] || column.im?.[k] !== column.im?.[k - 1]),
  );
  const distinct = readIndexed(column, [asLogical(isFirst)]);
  return { ...distinct, ...vectorShape(sizeOf(distinct), matrix.rows === 1) };
}

function membership(matrix: Matrix, set: Matrix): Matrix {
  spend((sizeOf(matrix) + sizeOf(set)) * 200);
  const members = new Set(set.re);
  return mapReal(matrix, (x) => Number(!Number.isNaN(x) && members.has(x)));
}

function setOperation(name: string, summary: string, combine: (a: Matrix, b: Matrix) => Matrix): Builtin {
  return builtin(`${name}(a, b)`, summary, (given) => {
    const [a, b] = [given.real(0), given.real(1)];
    const result = unique(combine(asColumn(a), asColumn(b)));
    return { ...result, ...vectorShape(sizeOf(result), a.rows <= 1 && b.rows <= 1) };
  });
}

export const ordering: readonly Builtin[] = [
  extreme('max', 'largest', 1),
  extreme('min', 'smallest', -1),
  builtin('median(A, dim?)', 'The middle value.', median),
  builtin('mode(A, dim?)', 'The most frequent value; of several, the least.', mode),
  builtin(
    "[B, k] = sort(A, dim?, 'order'?)",
    "Sorts, in the order 'ascend' or 'descend', and gives the indices.",
    (given) => {
      const direction = given.option('ascend', 'descend') === 'descend' ? -1 : 1;
      const lanes = lanesOf(given, 1);
      const indices = sortingIndices(lanes, direction);
      return [pickInLanes(lanes, indices), indices];
    },
  ),
  builtin(
    "[row, column, value] = find(A, n?, 'which'?)",
    "The indices of the elements that are not 0, or of the 'first' or 'last' n. One result is linear indices.",
    find,
  ),
  builtin('unique(A)', 'The distinct elements, sorted.', (given) => unique(given.matrix(0))),
  builtin('ismember(A, set)', 'True where an element is in the set.', (given) =>
    asLogical(membership(given.real(0), given.real(1))),
  ),
  setOperation('union', 'The elements of either, sorted.', (a, b) => joinMatrices([a, b], 'vertical')),
  setOperation('intersect', 'The elements of both, sorted.', (a, b) =>
    readIndexed(a, [asLogical(membership(a, b))]),
  ),
  setOperation('setdiff', 'The elements of a that are not in b, sorted.', (a, b) =>
    readIndexed(a, [unaryOperations['~'](membership(a, b))]),
  ),
];
