const NON_FINITE = { NaN: NaN, Inf: Infinity, '-Inf': -Infinity };
const rowsOf = (sample) => (Array.isArray(sample) ? sample : [[sample]]);
export const flat = (samples) => samples.flatMap((sample) => rowsOf(sample).flat());
const toNumber = (v) =>
  typeof v === 'number' ? v : (NON_FINITE[v] ?? fail(`not a number: ${JSON.stringify(v)}`));

export function fail(message) {
  throw new Error(message);
}
export function expect(condition, message) {
  if (!condition) fail(message);
}

// Matrices are arrays of rows of [re, im].
export const size = ([re, im]) => Math.hypot(re, im);
export const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];
export const times = (a, b) => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
export const conjugate = ([re, im]) => [re, -im];
export const total = (values) => values.reduce((a, b) => [a[0] + b[0], a[1] + b[1]], [0, 0]);
export const build = (m, n, at) =>
  Array.from({ length: m }, (_, i) => Array.from({ length: n }, (_, j) => at(i, j)));
export const transpose = (a) => build(a[0].length, a.length, (i, j) => a[j][i]);
export const largest = (values) => values.reduce((most, v) => Math.max(most, size(v) || 0), 0);

export function product(a, b) {
  expect(a[0].length === b.length, 'sizes do not fit');
  return build(a.length, b[0].length, (i, j) => total(a[i].map((v, k) => times(v, b[k][j]))));
}

export function matrixAt(signal, step) {
  const [re, im] = [signal.re ?? signal.storedRe, signal.im ?? signal.storedIm].map(
    (part) => part && rowsOf(part[step]),
  );
  const read = signal.re ? toNumber : Number;
  return re.map((row, i) => row.map((v, j) => [read(v), im ? read(im[i][j]) : 0]));
}
