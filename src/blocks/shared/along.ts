import type { Shape } from '../../numerics/matrix.ts';
import type { Builder, Operand } from '../../engine/ir/builder.ts';
import type { Signal } from '../../engine/ir/signal.ts';
import { choice, type ParamSpec } from '../../engine/params.ts';

/** A lane is one of the vectors that a block works on: a column, a row, or all the elements in column-major order. */
export type Along = 'columns' | 'rows' | 'all' | 'first';

/** For a block that makes one element of each lane. */
export function reducingAlong(initial: 'columns' | 'all'): ParamSpec<Along> {
  const help =
    'columns works down each column and gives a row, rows gives a column, and all gives one number.';
  return choice(['columns', 'rows', 'all'], { label: 'Along', help, initial });
}

/** For a block whose output is as large as its input. */
export function runningAlong(): ParamSpec<Along> {
  const help =
    'first works along a row vector, and down each column of anything else. all takes the elements column by column.';
  return choice(['first', 'columns', 'rows', 'all'], { label: 'Along', help });
}

function settled(along: Along, { rows }: Shape): Exclude<Along, 'first'> {
  return along !== 'first' ? along : rows > 1 ? 'columns' : 'rows';
}

/** The shape with one element for each lane. */
export function reducedShape(shape: Shape, along: Along): Shape {
  const direction = settled(along, shape);
  return {
    rows: direction === 'rows' ? shape.rows : 1,
    columns: direction === 'columns' ? shape.columns : 1,
  };
}

export function laneLength({ rows, columns }: Shape, along: Along): number {
  return { columns: rows, rows: columns, all: rows * columns }[settled(along, { rows, columns })];
}

export function laneOf(signal: Signal, along: Along, index: Operand): Signal {
  const direction = settled(along, signal);
  return direction === 'all' ? signal : direction === 'rows' ? signal.row(index) : signal.column(index);
}

export function eachLane(
  k: Builder,
  signal: Signal,
  along: Along,
  body: (lane: Signal, index: Operand) => void,
): void {
  k.loop(signal.size / laneLength(signal, along), (index) => body(laneOf(signal, along, index), index));
}

/** A mark for a symbol, which shows the way that the block works. */
export function alongMark(along: Along): string {
  return { columns: '↓', rows: '→', all: '', first: '' }[along];
}
