import type { MatrixProduct } from '../ir/program.ts';
import { word } from '../lower/code.ts';
import { machineType } from '../lower/machine.ts';
import {
  at,
  type FunctionScope,
  get,
  indices,
  type LocalType,
  moveOn,
  repeat,
  set,
  vectorFormat,
  type Wat,
  ZERO_VECTOR,
} from './wat.ts';

// A tile of the result stays in registers while the inner dimension goes by. This size fits the sixteen that x86 has.
const TILE_HEIGHT = 2;
const TILE_WIDTH = 4;

/** What a tile's rows are made of: vectors or, for the last few rows, scalars. */
interface Unit {
  readonly type: LocalType;
  readonly prefix: string;
  readonly elements: number;
  readonly broadcast: string;
  readonly zero: Wat;
}

export function writeProduct(
  scope: FunctionScope,
  { target, a, b, rows, inner, columns }: MatrixProduct,
): Wat[] {
  const type = machineType(target.type);
  const { name, lanes, bytes } = vectorFormat(type);
  const vector: Unit = {
    type: 'v128',
    prefix: name,
    elements: lanes,
    broadcast: `v128.load${8 * bytes}_splat`,
    zero: ZERO_VECTOR,
  };
  const scalar: Unit = {
    type,
    prefix: type,
    elements: 1,
    broadcast: `${type}.load`,
    zero: [`${type}.const`, '0'],
  };
  const [aRow, bColumn, aAt, bAt, targetAt] = ['aRow', 'bColumn', 'a', 'b', 'target'].map((pointer) =>
    scope.local(pointer, 'i32'),
  );
  const start = (variable: typeof a): Wat => scope.address({ variable, index: word(0), limb: 0 });

  function tile(unit: Unit, height: number, width: number): Wat[] {
    const local = (label: string): number => scope.local(`${label} ${unit.type}`, unit.type);
    const [factor, left] = [local('factor'), indices(height).map((i) => local(`left${i}`))];
    const sums = indices(width).map((j) => indices(height).map((i) => local(`tile${i} ${j}`)));
    const unitBytes = unit.elements * bytes;
    const step = [
      ...left.map((each, i) => set(each, at(`${unit.type}.load`, aAt, i * unitBytes))),
      ...sums.flatMap((column, j) => [
        set(factor, at(unit.broadcast, bAt, j * inner * bytes)),
        ...column.map((sum, i) =>
          set(sum, [`${unit.prefix}.add`, get(sum), [`${unit.prefix}.mul`, get(left[i]), get(factor)]]),
        ),
      ]),
      moveOn(aAt, rows * bytes),
      moveOn(bAt, bytes),
    ];
    return [
      ...sums.flat().map((sum) => set(sum, unit.zero)),
      set(aAt, get(aRow)),
      set(bAt, get(bColumn)),
      ...repeat(scope.local('turns', 'i32'), inner, step),
      ...sums.flatMap((column, j) =>
        column.map((sum, i) =>
          at(`${unit.type}.store`, targetAt, j * rows * bytes + i * unitBytes, get(sum)),
        ),
      ),
      moveOn(aRow, height * unitBytes),
      moveOn(targetAt, height * unitBytes),
    ];
  }

  function strip(width: number): Wat[] {
    if (width === 0) return [];
    const vectors = Math.floor(rows / lanes);
    const lastTile = (unit: Unit, height: number): Wat[] => (height > 0 ? tile(unit, height, width) : []);
    return [
      set(aRow, start(a)),
      ...repeat(
        scope.local('tiles', 'i32'),
        Math.floor(vectors / TILE_HEIGHT),
        tile(vector, TILE_HEIGHT, width),
      ),
      ...lastTile(vector, vectors % TILE_HEIGHT),
      ...lastTile(scalar, rows % lanes),
      moveOn(bColumn, width * inner * bytes),
      moveOn(targetAt, (width - 1) * rows * bytes),
    ];
  }

  return [
    set(bColumn, start(b)),
    set(targetAt, start(target)),
    ...repeat(scope.local('strips', 'i32'), Math.floor(columns / TILE_WIDTH), strip(TILE_WIDTH)),
    ...strip(columns % TILE_WIDTH),
  ];
}
