export type FloatArray = Float64Array | Float32Array;

/** A column-major matrix. Complex parts are kept apart; a real matrix has no `im`. */
export interface Matrix<Elements extends FloatArray = Float64Array> {
  readonly rows: number;
  readonly columns: number;
  readonly re: Elements;
  readonly im?: Elements;
}

export interface Shape {
  readonly rows: number;
  readonly columns: number;
}

/** The most elements in one matrix, in an expression or on a wire. */
export const MAX_ELEMENTS = 2 ** 24;

export function sizeOf({ rows, columns }: Shape): number {
  return rows * columns;
}

export function shapeText({ rows, columns }: Shape): string {
  return `${rows}×${columns}`;
}

export function scalarMatrix(value: number): Matrix {
  return { rows: 1, columns: 1, re: Float64Array.of(value) };
}

export function rowMatrix(values: ArrayLike<number>): Matrix {
  return { rows: 1, columns: values.length, re: Float64Array.from(values) };
}
