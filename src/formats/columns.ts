import { ChoiceNeeded, type DataArray, listed, quoted } from './data-array.ts';

const TIME = /^(?:time|zeit|temps|tiempo|tempo|timestamp)(?:$|[\s_([/])/;
const MAYBE_TIME = /^(?:t|n|k|s|#|index|step|samples?|sequence|x_value|seconds?|secs?)?$|^t[\s_([/]/;
/** Fewer names count past the first column, where a capital T is likely to be a temperature. */
const MAYBE_LATER_TIME = /^(?:t|n|index|step|t ?[([][mμun]?s[)\]])$/;
const SECONDS: Readonly<Record<string, number | undefined>> = {
  s: 1,
  sec: 1,
  seconds: 1,
  ms: 1e-3,
  us: 1e-6,
  μs: 1e-6,
  ns: 1e-9,
};
const PART_NAMES = {
  re: /^(?:i|re|real)$|[._ ](?:i|re|real)$/,
  im: /^(?:q|im|imag|imaginary)$|[._ ](?:q|im|imag)$/,
};

function plain(name: string): string {
  return name.normalize('NFKC').trim().toLowerCase();
}

/** A column's names and units, from each row above the data. */
function headingsOf({ table }: DataArray, column: number): string[] {
  return (table?.headings ?? []).map((row) => row[column] ?? '').filter(Boolean);
}

export function columnLabel(array: DataArray, column: number): string {
  return headingsOf(array, column).join(' ');
}

export function allColumns({ dimensions }: DataArray): number[] {
  return Array.from({ length: dimensions[1] }, (_, column) => column);
}

export function columnList(array: DataArray, columns: readonly number[]): string {
  const named = (column: number): string =>
    [column + 1, ...headingsOf(array, column).slice(0, 2).map(quoted)].join(' ');
  return listed(columns.slice(0, 9).map(named));
}

/** The columns of a name: with or without a unit, or as `y(2)` and `y.im`, which is how results are written. */
export function columnsNamed(array: DataArray, name: string): number[] {
  if (!array.table?.headings.length) return [];
  const wanted = plain(name);
  const having = (test: (heading: string) => boolean): number[] =>
    allColumns(array).filter((column) => headingsOf(array, column).map(plain).some(test));
  const exact = having((heading) => heading === wanted);
  return exact.length > 0
    ? exact
    : having(
        (heading) =>
          heading.startsWith(wanted) && /^(?:\s*[([]|\.(?:re|im)$)/.test(heading.slice(wanted.length)),
      );
}

/** Names, numbers from 1 and ranges such as `2:4`, with commas between. */
export function parseColumns(array: DataArray, text: string): number[] {
  const whole = /^[\d\s:,-]*$/.test(text) ? [] : columnsNamed(array, text);
  if (whole.length > 0) return whole;
  return text.split(',').flatMap((item) => {
    const range = /^\s*(\d+)\s*(?:[:-]\s*(\d+)\s*)?$/.exec(item);
    const [first, last] = [Number(range?.[1]), Number(range?.[2] ?? range?.[1])];
    const found = !range
      ? columnsNamed(array, item)
      : first >= 1 && last <= array.dimensions[1]
        ? Array.from({ length: last - first + 1 }, (_, i) => first - 1 + i)
        : [];
    if (found.length > 0) return found;
    throw new ChoiceNeeded(
      `There is no column ${quoted(item)}. The columns are ${columnList(array, allColumns(array))}.`,
      'columns',
      ['1'],
    );
  });
}

function columnValues({ re, dimensions, strides }: DataArray, column: number): Float64Array {
  return new Float64Array(dimensions[0]).map((_, row) => re[row * strides[0] + column * strides[1]]);
}

/** A column of times or of row numbers, which is no part of the signal. A short name counts only if the values rise. */
export function findTimeColumn(array: DataArray): number | undefined {
  if (!array.table?.headings.length || array.dimensions[1] < 2) return undefined;
  const names = (column: number): string[] => headingsOf(array, column).map(plain);
  const mayBeTime = (column: number): boolean =>
    column === 0
      ? names(0).length === 0 || names(0).some((name) => MAYBE_TIME.test(name))
      : headingsOf(array, column).some((name) => name !== 'T' && MAYBE_LATER_TIME.test(plain(name)));
  const rises = (column: number): boolean =>
    columnValues(array, column)
      .filter((value, row) => row === 0 || !Number.isNaN(value))
      .every((value, row, values) => (row === 0 ? !Number.isNaN(value) : value > values[row - 1]));
  return (
    allColumns(array).find((column) => names(column).some((name) => TIME.test(name))) ??
    allColumns(array).find((column) => mayBeTime(column) && rises(column))
  );
}

/** A row with no time among rows that have one may be a sum or a remark. */
export function untimedRowWarnings(array: DataArray, column: number): string[] {
  const times = columnValues(array, column);
  const row = times.findIndex(Number.isNaN);
  return row < 0 || times.every(Number.isNaN)
    ? []
    : [`Row ${row + 1} of the data has no time. It is taken for a sample all the same.`];
}

/** The rate that a column of times gives, if its unit is known. Rounded times wander, so less than half a step is even. */
export function rateOfColumn(array: DataArray, column: number): number | 'uneven' | undefined {
  const times = columnValues(array, column);
  const step = (times[times.length - 1] - times[0]) / (times.length - 1);
  if (times.length < 2 || times.some(Number.isNaN)) return undefined;
  if (!(step > 0) || times.some((time, i) => i > 0 && !(Math.abs(time - times[i - 1] - step) < 0.3 * step)))
    return 'uneven';
  const words = plain(columnLabel(array, column)).match(/\p{L}+/gu) ?? [];
  const unit = words.findLast((word) => Object.hasOwn(SECONDS, word));
  const seconds = unit ? SECONDS[unit] : words.length === 1 && /^(?:t|time)$/.test(words[0]) ? 1 : undefined;
  if (seconds === undefined) return undefined;
  const rate = 1 / (step * seconds);
  const wander = times.reduce((most, time, i) => Math.max(most, Math.abs(time - times[0] - i * step)), 0);
  const tolerance = rate * Math.max(1e-9, (2 * wander) / (step * (times.length - 1)));
  const roundings = Array.from({ length: 12 }, (_, digits) => Number(rate.toPrecision(digits + 1)));
  return roundings.find((rounded) => Math.abs(rounded - rate) <= tolerance);
}

/** The columns as real, imaginary, real, imaginary …, if their names say that they are such pairs. */
export function namedPairs(array: DataArray, columns: readonly number[]): number[] | undefined {
  if (!array.table?.headings.length) return undefined;
  const [re, im] = [PART_NAMES.re, PART_NAMES.im].map((pattern) =>
    columns.filter((column) => headingsOf(array, column).some((name) => pattern.test(plain(name)))),
  );
  return re.length === im.length && 2 * re.length === columns.length
    ? re.flatMap((column, i) => [column, im[i]])
    : undefined;
}

/** The shape of a matrix whose columns are named `y(1,1)` to `y(M,N)`. */
export function namedShape(array: DataArray, columns: readonly number[]): [number, number] | undefined {
  const last = /\((\d+),(\d+)\)/.exec(columnLabel(array, columns[columns.length - 1]));
  return last && Number(last[1]) * Number(last[2]) === columns.length
    ? [Number(last[1]), Number(last[2])]
    : undefined;
}
