import type { TransferFunction } from './forms.ts';
import type { Coefficients } from './polynomial.ts';

export interface FilterSection extends TransferFunction {
  /** The imaginary parts of a complex numerator. */
  readonly bImaginary?: Coefficients;
}

/** A linear, time-invariant filter, as sections in cascade. */
export interface LinearFilter {
  readonly ideal: readonly FilterSection[];
  /** With the coefficients as they are stored, where the input's type is known and is not double. */
  readonly quantized?: readonly FilterSection[];
  /** The filter runs at this many times the input rate [1]. */
  readonly upsampling?: number;
  /** The parameters that a design is written to, if one can be. */
  readonly form?: 'coefficients' | 'numerator and denominator' | 'sections';
}
