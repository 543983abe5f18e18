import { InputError } from '../numerics/input-error.ts';
import { type Matrix, MAX_ELEMENTS, type Shape, shapeText, sizeOf } from '../numerics/matrix.ts';
import {
  allColumns,
  columnList,
  columnsNamed,
  findTimeColumn,
  namedPairs,
  namedShape,
  parseColumns,
  rateOfColumn,
  untimedRowWarnings,
} from './columns.ts';
import { ChoiceNeeded, counted, type DataArray, type ReadOptions } from './data-array.ts';

/** A file's numbers as a signal: sample after sample, each in column-major order. */
export interface DataSignal
  extends Shape, Pick<DataArray, 're' | 'im' | 'exact' | 'sampleRate' | 'warnings'> {
  readonly length: number;
  /** The columns of the file that it came from, if each sample is a row. */
  readonly used?: readonly number[];
}

/** The Input block that a file is for. Its name and shape settle much that would have to be asked. */
export interface Wanted extends Shape {
  readonly name: string;
  readonly complex: boolean;
}

export const ROUNDED =
  'Whole numbers above 2^53 are rounded. An Input block of a 64-bit type takes them exactly.';

/** Where each sample starts in the array, and where each of its elements is from there. */
interface Plan {
  readonly length: number;
  readonly stride: number;
  readonly offsets: readonly number[];
  /** The offsets are of real and imaginary parts in turn. */
  readonly isPaired?: boolean;
}

function requireSampleSize(count: number): void {
  if (count > MAX_ELEMENTS)
    throw new InputError(`A sample has at most ${counted(MAX_ELEMENTS, 'element')}. Use a part of the file.`);
}

function multiples(count: number, stride: number): number[] {
  return Array.from({ length: count }, (_, i) => i * stride);
}

function gather(
  array: DataArray,
  { length, stride, offsets, isPaired }: Plan,
  skipsGaps = false,
): Pick<DataSignal, 're' | 'im' | 'exact' | 'length'> {
  const kept = skipsGaps
    ? multiples(length, stride).filter(
        (start) => !offsets.some((offset) => Number.isNaN(array.re[start + offset])),
      )
    : undefined;
  const count = kept?.length ?? length;
  if (count === 0) throw new InputError('Every row has a gap. Choose other columns.');
  const step = isPaired ? 2 : 1;
  const size = offsets.length / step;
  function copy<Values extends Float64Array | BigInt64Array | BigUint64Array>(
    source: Values,
    first = 0,
  ): Values {
    const target = new (source.constructor as new (length: number) => Values)(count * size);
    for (let n = 0; n < count; n++) {
      const start = kept ? kept[n] : n * stride;
      for (let i = 0; i < size; i++) target[n * size + i] = source[start + offsets[first + i * step]];
    }
    return target;
  }
  const im = isPaired ? copy(array.re, 1) : array.im && copy(array.im);
  // In a text file, the complex cells may all be in other columns.
  const isComplex = isPaired || !array.table || im?.some((value) => value !== 0);
  return {
    length: count,
    re: copy(array.re),
    im: isComplex ? im : undefined,
    exact: array.exact && !isPaired ? copy(array.exact) : undefined,
  };
}

function requireReadable({ table }: DataArray, columns: readonly number[], { gaps }: ReadOptions): void {
  const faulty = gaps ? undefined : columns.find((column) => table?.faults.has(column));
  if (faulty !== undefined) throw table?.faults.get(faulty);
}

/** Every column but those of time, of words, and of nothing at all. */
function usualColumns(array: DataArray, time?: number): number[] {
  const columns = allColumns(array).filter(
    (column) => column !== time && !array.table?.textColumns.has(column),
  );
  if (columns.length > 0) return columns;
  throw new ChoiceNeeded(
    `No column holds a signal: they are ${columnList(array, allColumns(array))}.`,
    'columns',
    ['1'],
  );
}

function requireDimensions({ dimensions }: DataArray, most: number, what: string): void {
  if (dimensions.slice(most).some((size) => size !== 1))
    throw new InputError(
      `The array is ${dimensions.join('×')}, and ${what} has at most ${most} dimensions. Reshape it, and save it again.`,
    );
}

function fromPages(array: DataArray, wanted?: Wanted): DataSignal {
  const { dimensions, strides, timeDimension = 2, sampleRate, warnings } = array;
  const layouts = [timeDimension, 2 - timeDimension].map((time) => {
    const [down, across] = time === 0 ? [1, 2] : [0, 1];
    return { time, down, across, rows: dimensions[down], columns: dimensions[across] };
  });
  const fitting = layouts.find(
    ({ rows, columns }) => !wanted || (rows === wanted.rows && columns === wanted.columns),
  );
  if (!fitting)
    throw new InputError(
      `The array is ${dimensions.join('×')}, so its samples are ${shapeText(layouts[0])}. Give the Input that shape.`,
    );
  const { time, down, across, rows, columns } = fitting;
  requireSampleSize(rows * columns);
  const offsets = multiples(rows * columns, 1).map(
    (i) => (i % rows) * strides[down] + Math.floor(i / rows) * strides[across],
  );
  return {
    ...gather(array, { length: dimensions[time], stride: strides[time], offsets }),
    rows,
    columns,
    sampleRate,
    warnings,
  };
}

function runsAlongColumns(
  { dimensions: [rows, columns], table, sampleRate, timeDimension }: DataArray,
  options: ReadOptions,
  wanted?: Wanted,
): boolean {
  if (options.samples) return options.samples === 'columns';
  const isAudio = sampleRate !== undefined && timeDimension === undefined;
  if (options.columns !== undefined || isAudio || (table?.headings[0]?.length ?? 0) > 1) return false;
  if (!wanted) return rows === 1;
  return rows === sizeOf(wanted) && columns !== rows && (rows === 1 || !table);
}

function fromColumns(array: DataArray, options: ReadOptions, wanted?: Wanted): DataSignal {
  const { dimensions, strides, sampleRate, warnings } = array;
  if (wanted && sizeOf(wanted) !== dimensions[0])
    throw new InputError(
      `Each column has ${counted(dimensions[0], 'number')}, and the Input is ${shapeText(wanted)}. Change its shape.`,
    );
  requireSampleSize(dimensions[0]);
  if (array.table) requireReadable(array, [...array.table.faults.keys()], options);
  const plan = { length: dimensions[1], stride: strides[1], offsets: multiples(dimensions[0], strides[0]) };
  return {
    ...gather(array, plan, options.gaps === 'skip'),
    rows: wanted?.rows ?? dimensions[0],
    columns: wanted?.columns ?? 1,
    sampleRate,
    warnings,
  };
}

function fromRows(array: DataArray, options: ReadOptions, wanted?: Wanted): DataSignal {
  const { dimensions, strides } = array;
  requireSampleSize(dimensions[1]);
  const time = findTimeColumn(array);
  const named = wanted ? columnsNamed(array, wanted.name) : [];
  const chosen =
    options.columns !== undefined
      ? parseColumns(array, options.columns)
      : named.length > 0
        ? named
        : usualColumns(array, time);
  const pairs = namedPairs(array, chosen);
  const looksPaired =
    !array.im && (wanted ? wanted.complex && chosen.length === 2 * sizeOf(wanted) : pairs !== undefined);
  const isPaired = options.complex ? options.complex === 'pairs' : looksPaired;
  if (isPaired && (array.im || chosen.length % 2 === 1))
    throw new ChoiceNeeded('Real and imaginary parts need an even number of real columns.', 'complex', [
      'no',
    ]);
  const used = isPaired ? (pairs ?? chosen) : chosen;
  const size = used.length / (isPaired ? 2 : 1);
  if (wanted && size !== sizeOf(wanted)) {
    throw new ChoiceNeeded(
      `The Input is ${shapeText(wanted)}, but there ${used.length === 1 ? 'is' : 'are'} ${counted(used.length, 'column')}: ${columnList(array, used)}. Change its shape, or choose the columns.`,
      'columns',
      [
        sizeOf(wanted) === 1
          ? String((used.findLast((column) => !array.table?.faults.has(column)) ?? used[0]) + 1)
          : `1:${sizeOf(wanted)}`,
      ],
    );
  }
  requireReadable(array, used, options);
  const plan = {
    length: dimensions[0],
    stride: strides[0],
    offsets: used.map((column) => column * strides[1]),
    isPaired,
  };
  const samples = gather(array, plan, options.gaps === 'skip');
  const rate =
    time === undefined || samples.length < dimensions[0] ? array.sampleRate : rateOfColumn(array, time);
  const [rows, columns] = wanted
    ? [wanted.rows, wanted.columns]
    : (namedShape(array, isPaired ? used.slice(size) : used) ?? [size, 1]);
  const uneven =
    rate === 'uneven' ? ['The times are not evenly spaced. Each row is taken as one step all the same.'] : [];
  return {
    ...samples,
    rows,
    columns,
    used,
    sampleRate: rate === 'uneven' ? undefined : rate,
    warnings: [...array.warnings, ...uneven, ...(time === undefined ? [] : untimedRowWarnings(array, time))],
  };
}

/** Decides which way time runs and which columns count. */
export function asSignal(array: DataArray, options: ReadOptions = {}, wanted?: Wanted): DataSignal {
  requireDimensions(array, 3, 'a signal');
  if (array.dimensions.length > 2) return fromPages(array, wanted);
  const [rows, columns] = array.dimensions;
  // MATLAB drops the last dimension of a single matrix.
  if (
    wanted &&
    Math.min(rows, columns) > 1 &&
    rows === wanted.rows &&
    columns === wanted.columns &&
    !array.table
  )
    return fromPages(
      { ...array, dimensions: [rows, columns, 1], strides: [...array.strides, 0], timeDimension: 2 },
      wanted,
    );
  return runsAlongColumns(array, options, wanted)
    ? fromColumns(array, options, wanted)
    : fromRows(array, options, wanted);
}

/** The array as it stands, without its columns of words. */
export function asMatrix(
  array: DataArray,
  options: ReadOptions = {},
): Matrix & Pick<DataSignal, 'used' | 'warnings' | 'exact'> {
  requireDimensions(array, 2, 'a matrix');
  if (array.re.length > MAX_ELEMENTS)
    throw new InputError(
      `A matrix has at most ${counted(MAX_ELEMENTS, 'element')}. Use the file as a signal, or use a part of it.`,
    );
  const columns =
    options.columns ??
    (array.table
      ? usualColumns(array)
          .map((column) => column + 1)
          .join()
      : `1:${array.dimensions[1]}`);
  const { length, re, im, used, warnings, exact } = fromRows(array, { complex: 'no', ...options, columns });
  const width = re.length / length;
  const transposed = (part: Float64Array): Float64Array =>
    part.map((_, i) => part[(i % length) * width + Math.floor(i / length)]);
  return {
    rows: length,
    columns: width,
    re: transposed(re),
    ...(im && { im: transposed(im) }),
    used,
    exact,
    warnings: warnings.slice(0, array.warnings.length),
  };
}
