import type { Complex } from '../../complex.ts';
import { sizeOf, type Matrix } from '../../matrix.ts';
import { mapComplex, mapReal, zipReal } from '../elementwise.ts';
import { spend } from '../limits.ts';
import { builtin, type Builtin } from './builtin.ts';

export interface Definition {
  readonly real: (x: number) => number;
  /** Without it, the function takes real numbers only. */
  readonly complex?: (z: Complex) => Complex;
  /** The real numbers outside it give complex results. */
  readonly domain?: readonly [number, number];
  /** Steps for each element, where that is more than a few. */
  readonly work?: number;
}

export function applyToEach(matrix: Matrix, { real, complex, domain, work = 8 }: Definition): Matrix {
  spend(sizeOf(matrix) * work);
  const [least, most] = domain ?? [-Infinity, Infinity];
  const isOutside = (x: number): boolean => x < least || x > most;
  if (!complex || (!matrix.im && !(domain && matrix.re.some(isOutside)))) return mapReal(matrix, real);
  return mapComplex(matrix, (z) => (z.im === 0 && !isOutside(z.re) ? { re: real(z.re), im: 0 } : complex(z)));
}

export function perElement(name: string, summary: string, definition: Definition): Builtin {
  return builtin(`${name}(x)`, summary, (given) =>
    applyToEach(definition.complex ? given.matrix(0) : given.real(0), definition),
  );
}

export function perPair(
  signature: string,
  summary: string,
  operation: (x: number, y: number) => number,
): Builtin {
  return builtin(signature, summary, (given) => zipReal(given.real(0), given.real(1), operation));
}
