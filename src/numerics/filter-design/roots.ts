import { complex, type Complex } from '../complex.ts';
import { InputError } from '../input-error.ts';
import type { Coefficients } from './polynomial.ts';

/** The work grows with the cube of the degree: this one takes about a second. */
export const MAX_ROOTS = 512;
const MOST_SWEEPS_PER_ROOT = 300;

type Rows = Float64Array[];

/**
 * The roots of a real polynomial, highest power first, in exactly conjugate pairs. They are the eigenvalues
 * of its companion matrix: unlike roots polished one by one, these multiply back to the polynomial even
 * where a root is repeated, as a low-pass filter's zeros are.
 */
export function polynomialRoots(coefficients: Coefficients): Complex[] {
  const all = Array.from(coefficients);
  if (!all.every(Number.isFinite))
    throw new InputError('The coefficients must be finite to find their roots.');
  const first = all.findIndex((c) => c !== 0 && all.every((other) => Number.isFinite(other / c)));
  if (first < 0) return [];
  const last = all.findLastIndex((c) => c !== 0);
  const degree = last - first;
  if (degree > MAX_ROOTS) throw new InputError(`Roots are found up to degree ${MAX_ROOTS}, not ${degree}.`);
  const companion = Array.from({ length: degree }, (_, row) =>
    new Float64Array(degree).map((_, column) =>
      row === 0 ? -all[first + 1 + column] / all[first] : Number(row === column + 1),
    ),
  );
  balance(companion);
  return [...all.slice(last + 1).map(() => complex(0)), ...hessenbergEigenvalues(companion)];
}

/** Scales rows and columns by powers of two until their sizes match, which keeps small roots accurate. */
function balance(h: Rows): void {
  for (let changed = true, pass = 0; changed && pass < 200; pass++) {
    changed = false;
    h.forEach((row, i) => {
      let [rowSize, columnSize] = [0, 0];
      for (let k = 0; k < h.length; k++) {
        if (k === i) continue;
        rowSize += Math.abs(row[k]);
        columnSize += Math.abs(h[k][i]);
      }
      const factor = 2 ** Math.round((Math.log2(rowSize) - Math.log2(columnSize)) / 2);
      if (!(columnSize * factor + rowSize / factor < 0.95 * (columnSize + rowSize))) return;
      for (let k = 0; k < h.length; k++) {
        if (k === i) continue;
        row[k] /= factor;
        h[k][i] *= factor;
      }
      changed = true;
    });
  }
}

function hessenbergEigenvalues(h: Rows): Complex[] {
  const values: Complex[] = [];
  for (let high = h.length - 1, sweeps = 0; high >= 0;) {
    let low = high;
    while (low > 0 && !isNegligible(h, low)) low--;
    if (low > 0) h[low][low - 1] = 0;
    if (high - low < 2) {
      values.unshift(...(low === high ? [complex(h[low][low])] : blockEigenvalues(h, low)));
      [high, sweeps] = [low - 1, 0];
    } else if (++sweeps > MOST_SWEEPS_PER_ROOT) {
      throw new InputError('The roots could not be found. Scale the coefficients to similar sizes.');
    } else francisSweep(h, low, high, sweeps % 10 === 0);
  }
  return values;
}

/** Whether the entry left of diagonal k can be dropped, without harm even to the smaller eigenvalue beside it. */
function isNegligible(h: Rows, k: number): boolean {
  const [a, b, c, d] = [h[k - 1][k - 1], h[k - 1][k], h[k][k - 1], h[k][k]].map(Math.abs);
  const nearby = a + d || Math.abs(h[k + 1]?.[k] ?? 0) + Math.abs(h[k - 1][k - 2] ?? 0);
  if (c > Number.EPSILON * nearby) return false;
  return (
    c <= Number.EPSILON ** 2 * nearby || b * c <= Number.EPSILON * d * Math.abs(h[k][k] - h[k - 1][k - 1])
  );
}

function blockEigenvalues(h: Rows, k: number): Complex[] {
  const block = [h[k][k], h[k][k + 1], h[k + 1][k], h[k + 1][k + 1]];
  const unit = 2 ** Math.floor(Math.log2(Math.max(...block.map(Math.abs))));
  const [a, b, c, d] = block.map((entry) => entry / unit);
  const half = (a - d) / 2;
  const discriminant = half * half + b * c;
  const root = Math.sqrt(Math.abs(discriminant));
  if (discriminant < 0) return [root, -root].map((im) => complex((d + half) * unit, im * unit));
  const far = half + (half < 0 ? -root : root);
  return [d + far, far === 0 ? d : d - (b * c) / far].map((re) => complex(re * unit));
}

/** One implicit double-shift QR step on rows low to high. An odd shift now and then breaks cycles. */
function francisSweep(h: Rows, low: number, high: number, oddShift: boolean): void {
  const kick = Math.abs(h[high][high - 1]) + Math.abs(h[high - 1][high - 2]);
  const centre = h[high][high] + 0.75 * kick;
  const [first, second] = oddShift
    ? [complex(centre, 0.66 * kick), complex(centre, -0.66 * kick)]
    : blockEigenvalues(h, high - 1);
  // The first column of (H − first)(H − second), scaled against overflow.
  const corner = h[low][low];
  const unit = Math.abs(corner - second.re) + Math.abs(second.im) + Math.abs(h[low + 1][low]);
  const below = h[low + 1][low] / unit;
  let x =
    below * h[low][low + 1] +
    (corner - first.re) * ((corner - second.re) / unit) -
    first.im * (second.im / unit);
  let y = below * (corner + h[low + 1][low + 1] - first.re - second.re);
  let z = below * h[low + 2][low + 1];
  const spareRow = new Float64Array(h.length + 1);
  for (let k = low; k < high; k++) {
    const hasThird = k + 2 <= high;
    const [top, middle, bottom] = [h[k], h[k + 1], hasThird ? h[k + 2] : spareRow];
    if (k > low) [x, y, z] = [top[k - 1], middle[k - 1], bottom[k - 1]];
    const norm = Math.hypot(x, y, z) * (x < 0 ? -1 : 1);
    if (norm === 0) continue;
    // The reflection I − weight · v vᵀ, with v = (1, v1, v2).
    const [weight, v1, v2] = [(x + norm) / norm, y / (x + norm), z / (x + norm)];
    if (k > low) [top[k - 1], middle[k - 1], bottom[k - 1]] = [-norm, 0, 0];
    for (let column = k; column <= high; column++) {
      const along = weight * (top[column] + v1 * middle[column] + v2 * bottom[column]);
      top[column] -= along;
      middle[column] -= along * v1;
      bottom[column] -= along * v2;
    }
    for (let i = low; i <= Math.min(k + 3, high); i++) {
      const row = h[i];
      const along = weight * (row[k] + v1 * row[k + 1] + (hasThird ? v2 * row[k + 2] : 0));
      row[k] -= along;
      row[k + 1] -= along * v1;
      if (hasThird) row[k + 2] -= along * v2;
    }
  }
}
