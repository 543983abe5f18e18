import { add, complex, multiply, ONE, subtract, type Complex } from '../complex.ts';

export type Coefficients = ArrayLike<number>;

export function convolve(a: Coefficients, b: Coefficients): Float64Array {
  const result = new Float64Array(Math.max(0, a.length + b.length - 1));
  for (let i = 0; i < a.length; i++) for (let j = 0; j < b.length; j++) result[i + j] += a[i] * b[j];
  return result;
}

/** The monic polynomial with these roots, highest power first. */
export function polynomialWithRoots(roots: readonly Complex[]): Complex[] {
  const coefficients = [ONE];
  for (const root of roots) {
    coefficients.push(complex(0));
    for (let k = coefficients.length - 1; k > 0; k--) {
      coefficients[k] = subtract(coefficients[k], multiply(root, coefficients[k - 1]));
    }
  }
  return coefficients;
}

/** c[0] + c[1] x + c[2] x² + …, which is a filter's polynomial when x is 1/z. */
export function evaluateAscending(coefficients: Coefficients, x: Complex): Complex {
  let value = complex(0);
  for (let k = coefficients.length - 1; k >= 0; k--)
    value = add(multiply(value, x), complex(coefficients[k]));
  return value;
}
