import {
  build,
  conjugate,
  expect,
  largest,
  matrixAt,
  minus,
  product,
  size,
  total,
  transpose,
} from './values.ts';

/** The eigenvalues of a triangular or real quasi-triangular matrix, in order. */
function diagonalEigenvalues(t) {
  return t.map((row, i) => {
    const k = size(t[i + 1]?.[i] ?? [0, 0]) ? i : size(row[i - 1] ?? [0, 0]) ? i - 1 : -1;
    if (k < 0) return row[i];
    const [a, b, c, d] = [t[k][k], t[k][k + 1], t[k + 1][k], t[k + 1][k + 1]].map((v) => v[0]);
    return [(a + d) / 2, Math.sqrt(-b * c - (a - d) ** 2 / 4)];
  });
}
const zeroBelow = (a, band) => a.every((row, i) => row.every((v, j) => i - j <= band || size(v) === 0));
const comeFirst = (t, chosen) =>
  diagonalEigenvalues(t)
    .map(chosen)
    .every((is, i, all) => !is || i === 0 || all[i - 1]);
const columnNorms = (a) => transpose(a).map((column) => Math.hypot(...column.flat()));

const STRUCTURES = {
  upper: (a) => zeroBelow(a, 0),
  hessenberg: (a) => zeroBelow(a, 1),
  quasi: (a) =>
    zeroBelow(a, 1) &&
    diagonalEigenvalues(a).every(([, im]) => !Number.isNaN(im)) &&
    a.every((row, i) => i < 2 || !size(row[i - 1]) || !size(a[i - 1][i - 2])),
  permutation: (a) =>
    [a, transpose(a)].every((m) => m.every((row) => row.filter(size).length === 1 && total(row)[0] === 1)),
  descending: (a, tolerance) =>
    a.every(
      (row, i) => i === 0 || i >= row.length || size(row[i]) <= size(a[i - 1][i - 1]) * (1 + tolerance),
    ),
  unit: (a, tolerance) => columnNorms(a).every((norm) => Math.abs(norm - 1) <= tolerance),
  nonzero: (a) => a.flat().every(size),
  independent: (a) => {
    const norms = columnNorms(a);
    const inner = product(
      transpose(a).map((row) => row.map(conjugate)),
      a,
    );
    return inner.every((row, i) =>
      row.every((v, j) => i === j || size(v) < (1 - 1e-5) * norms[i] * norms[j]),
    );
  },
  pivoted: (l) => l.every((row, i) => row[i][0] === 1 && row[i][1] === 0 && row.every((v) => size(v) < 1.5)),
  'left-half-plane': (t) => comeFirst(t, (v) => v[0] < 0),
  'inside-unit-circle': (t) => comeFirst(t, (v) => size(v) < 1),
};

export function checkIdentity(identity, signals, tolerance) {
  const named = (word) =>
    word.endsWith("'")
      ? transpose(named(word.slice(0, -1))).map((row) => row.map(conjugate))
      : matrixAt(signals[word], 0);
  const evaluate = (side) => {
    const words = side.split(' ');
    const factors = words.map((word, k) => {
      if (!word.startsWith('diag:')) return named(word);
      const d = named(word.slice(5)).flat();
      const [m, n] = [
        k ? named(words[k - 1])[0].length : d.length,
        words[k + 1] ? named(words[k + 1]).length : d.length,
      ];
      return build(m, n, (i, j) => (i === j ? d[i] : [0, 0]));
    });
    return factors.reduce(product);
  };
  if (!identity.includes('=')) {
    const [structure, name] = identity.split(' ');
    return expect(STRUCTURES[structure](named(name), tolerance), `not ${identity}`);
  }
  const [leftSide, rightSide] = identity.split(' = ');
  const left = evaluate(leftSide);
  const right = (
    rightSide === 'I' ? build(left.length, left.length, (i, j) => [+(i === j), 0]) : evaluate(rightSide)
  ).flat();
  const bound = tolerance * largest(right);
  expect(
    left.flat().every((v, i) => size(minus(v, right[i])) <= bound),
    `${identity} does not hold`,
  );
}
