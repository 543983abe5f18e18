import { type Shape, shapeText, sizeOf } from '../../numerics/matrix.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import type { Signal } from '../../engine/ir/signal.ts';
import { choice, type ParamSpec } from '../../engine/params.ts';

const PATTERNS = ['row-elements', 'column-elements', 'rows', 'columns'] as const;
export type Pattern = (typeof PATTERNS)[number];

export function pattern(label: string): ParamSpec<Pattern> {
  const help =
    'One element a cycle, along the rows or down the columns; or one whole row or column a cycle, as a column vector.';
  return choice(PATTERNS, { label, help });
}

/** How a matrix is cut into beats, one for each cycle. */
export class StreamLayout {
  /** What one cycle carries. */
  readonly beat: Shape;
  readonly beats: number;

  constructor(
    readonly shape: Shape,
    private readonly order: Pattern,
  ) {
    const rows = order === 'rows' ? shape.columns : order === 'columns' ? shape.rows : 1;
    this.beat = { rows, columns: 1 };
    this.beats = sizeOf(shape) / rows;
  }

  /** The shape with a column for each beat. */
  get streamed(): Shape {
    return { rows: this.beat.rows, columns: this.beats };
  }

  /** The matrix whose elements these are, in the stream's order. */
  matrix(streamed: Signal): Signal {
    const { rows, columns } = this.shape;
    return this.order.startsWith('row')
      ? streamed.slice(0, { rows: columns, columns: rows }).transposed()
      : streamed.slice(0, this.shape);
  }

  requireBeat(given: Shape, port: string): void {
    if (given.rows === this.beat.rows && given.columns === 1) return;
    throw new BlockError(
      `${port} is ${shapeText(given)}, but a ${shapeText(this.shape)} matrix sent as ${this.order} comes ${shapeText(this.beat)} at a time. Change the pattern or the size, or put a MatrixToStream before it.`,
      { code: 'shape-mismatch', port },
    );
  }
}
