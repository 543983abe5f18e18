import type { Stored, Workspace } from '../lapack/workspace.ts';
import { columnLength, scale } from './arithmetic.ts';

/** Eigenvalues as LAPACK gives them: one complex array, or for a real matrix an array of each part. */
export class Spectrum {
  readonly parts: readonly [Stored, Stored | false];

  constructor(
    private readonly work: Workspace,
    private readonly order: number,
  ) {
    this.parts = [work.vector(order), !work.complex && work.reals(order)];
  }

  /** The eigenvalues as a complex column. */
  values(exponent: number): Stored {
    const [first, imaginary] = this.parts;
    const values = this.work.vector(this.order, 2);
    for (let i = 0; i < this.order; i++)
      values.set(i, 0, first.re(i), imaginary ? imaginary.re(i) : first.im(i));
    values.exponent = exponent;
    return values;
  }

  /** Complex unit columns. For a real matrix, LAPACK packs a conjugate pair as its real and imaginary part. */
  vectors(packed: Stored): Stored {
    const [, imaginary] = this.parts;
    const vectors = this.work.matrix(packed.rows, packed.columns, 2);
    for (let j = 0; j < packed.columns; j++) {
      const paired = imaginary && imaginary.re(j) !== 0;
      for (let i = 0; i < packed.rows; i++) {
        vectors.set(i, j, packed.re(i, j), paired ? packed.re(i, j + 1) : packed.im(i, j));
        if (paired) vectors.set(i, j + 1, packed.re(i, j), -packed.re(i, j + 1));
      }
      if (paired) j++;
    }
    for (let j = 0; j < vectors.columns; j++) {
      const length = columnLength(vectors, j);
      if (length > 0) scale(vectors.part(0, j, vectors.rows, 1), 1 / length);
    }
    return vectors;
  }
}
