import type { FloatArray, Matrix } from '../matrix.ts';

/** An input or output of a routine. A `Float32Array` means single precision. */
export type Operand = Matrix<FloatArray>;

/** How a routine ended. Status ports show these numbers, so they never change. */
export const Status = {
  ok: 0,
  // After these, the outputs are NaN.
  notFinite: 1,
  singular: 2,
  notPositiveDefinite: 3,
  notConverged: 4,
  notFactors: 5,
  // After these, the outputs are the best there is.
  illConditioned: 6,
  rankDeficient: 7,
  overflow: 8,
  notHermitian: 9,
} as const;

export type Status = (typeof Status)[keyof typeof Status];

export function fail(status: Status, ...outputs: (Operand | undefined)[]): Status {
  for (const output of outputs) {
    output?.re.fill(NaN);
    output?.im?.fill(NaN);
  }
  return status;
}
