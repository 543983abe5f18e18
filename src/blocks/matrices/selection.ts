import { evaluateTree, isLogical } from '../../numerics/expression/index.ts';
import { trueOffsets } from '../../numerics/expression/indexing.ts';
import { InputError } from '../../numerics/input-error.ts';
import { rowMatrix, type Shape, shapeText, sizeOf } from '../../numerics/matrix.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import { type Builder, indexType, type Operand, type Scalar } from '../../engine/ir/builder.ts';
import type { Signal } from '../../engine/ir/signal.ts';
import { choice, type ParamSpec, type ParamValues } from '../../engine/params.ts';
import {
  type ByPort,
  requireReal,
  requireRealScalar,
  type SignalSpec,
  signalSpec,
} from '../../engine/signal-spec.ts';
import { requireVector, shapeFault } from '../linear-algebra/shapes.ts';
import { blaming, type Deferred, deferredExpression } from './expression-param.ts';

type Dimension = keyof Shape;
type Source = 'parameter' | 'port' | 'start-port';

const DIMENSIONS = ['rows', 'columns'] as const;
const START_PORTS = { rows: 'firstRow', columns: 'firstColumn' };

function source(dimension: Dimension, label: string): ParamSpec<Source> {
  const help = `port takes a vector of indices from the input \`${dimension}\`. start-port takes the first of a run from \`${START_PORTS[dimension]}\`.`;
  return choice(['parameter', 'port', 'start-port'], { label: `${label} from`, help });
}

function indices(dimension: Dimension, label: string): ParamSpec<Deferred> {
  const help = 'Indices from 1, such as 2, [3 1] or 2:end. A lone : is all of them.';
  return deferredExpression(':', {
    label,
    help,
    visible: (params) => params[`${dimension}From`] === 'parameter',
  });
}

export const rowParams = { rowsFrom: source('rows', 'Rows'), rows: indices('rows', 'Rows') };
export const columnParams = {
  columnsFrom: source('columns', 'Columns'),
  columns: indices('columns', 'Columns'),
};

type Settings = ParamValues<typeof rowParams & typeof columnParams>;

export const SELECTION_HELP =
  '`rows` and `columns` are index expressions that count from 1, such as `2`, `[3 1 1]`, `2:end` or a logical mask. Either may come from a port instead, in any real numeric type. An index from a port that is out of range or not whole stops the run, with an error that names the step.';

function portOf(dimension: Dimension, params: Settings): string | undefined {
  return { parameter: undefined, port: dimension, 'start-port': START_PORTS[dimension] }[
    params[`${dimension}From`]
  ];
}

export function indexPorts(params: Settings): string[] {
  return DIMENSIONS.flatMap((dimension) => portOf(dimension, params) ?? []);
}

/** The selection as MATLAB would write it, if that is short. */
export function selectionText(params: Settings, written: Readonly<Record<string, string>>): string {
  const parts = DIMENSIONS.map((dimension) => {
    const text = written[dimension].trim();
    return portOf(dimension, params) || text.length > 7 ? dimension[0] : text;
  });
  return `A(${parts.join(', ')})`;
}

/** A parameter's indices, counted from 0. */
function knownOffsets(matrix: Shape, dimension: Dimension, expression: Deferred): Float64Array {
  return blaming(expression, () => {
    const extent = matrix[dimension];
    const value = evaluateTree(expression.tree, expression.scope, { end: extent });
    if (typeof value === 'string' || value.im)
      throw new InputError('An index is a real number. Write one such as 2, [3 1] or 2:end.');
    const offsets = isLogical(value) ? trueOffsets(value).re : value.re.map((index) => index - 1);
    if (offsets.length === 0)
      throw new InputError(
        `This selects nothing from a ${shapeText(matrix)} input. Give at least one index.`,
      );
    const bad = offsets.findIndex((offset) => !(Number.isInteger(offset) && offset >= 0 && offset < extent));
    if (bad < 0) return offsets;
    const index = isLogical(value) ? offsets[bad] + 1 : value.re[bad];
    throw new InputError(
      `${index} is not one of the ${dimension} of a ${shapeText(matrix)} input. Use whole numbers from 1 to ${extent}.`,
    );
  });
}

function selectedCount(
  inputs: ByPort<SignalSpec>,
  params: Settings,
  dimension: Dimension,
  run: number,
): number {
  const port = portOf(dimension, params);
  if (!port) return knownOffsets(inputs.in, dimension, params[dimension]).length;
  requireReal({ [port]: inputs[port] });
  if (inputs[port].type.kind === 'boolean') {
    throw new BlockError(
      `Input ${port} is boolean, and a mask would change the selection's size from step to step. Wire indices from 1 to it.`,
      { code: 'type-mismatch', port },
    );
  }
  if (port === dimension) {
    requireVector(inputs, port);
    return sizeOf(inputs[port]);
  }
  requireRealScalar(inputs, [port]);
  if (run <= inputs.in[dimension]) return run;
  throw shapeFault(
    'in',
    `Input in is ${shapeText(inputs.in)}, so a run of ${run} ${dimension} cannot fit in it. Make the run shorter.`,
  );
}

/** How many rows and columns are selected. `runs` has the lengths that follow a start index. */
export function selectedShape(inputs: ByPort<SignalSpec>, params: Settings, runs: Shape): Shape {
  const [rows, columns] = DIMENSIONS.map((dimension) =>
    selectedCount(inputs, params, dimension, runs[dimension]),
  );
  return { rows, columns };
}

/** Turns indices from 1 into offsets from 0, and stops the run at one that is not a whole number up to `most`. */
export function checkedOffsets(k: Builder, given: Signal, most: number, subject: string): Signal {
  const offsets = k.scratch(signalSpec(indexType(most - 1), given));
  k.fill(offsets, (i) => {
    const whole = k.narrow(given.at(i), indexType(most), 'floor', 'saturate');
    const valid = k.and(k.equal(whole, given.at(i)), k.less(0, whole), k.lessOrEqual(whole, most));
    k.stopIf(k.not(valid), {
      code: 'index-out-of-range',
      event: `${subject} was out of range or not whole`,
      advice: `Keep it to whole numbers from 1 to ${most}.`,
    });
    // The rest of the step still runs, so even a bad index must lead somewhere safe.
    return k.narrow(k.select(valid, k.sub(whole, 1), 0), offsets.type);
  });
  return offsets;
}

/** The offset from 0 of the nth selected row or column. */
type Picker = (n: Operand) => Scalar;

function picker(
  k: Builder,
  inputs: ByPort<Signal>,
  params: Settings,
  dimension: Dimension,
  count: number,
): Picker {
  const extent = inputs.in[dimension];
  const port = portOf(dimension, params);
  if (port) {
    const isList = port === dimension;
    const offsets = checkedOffsets(
      k,
      inputs[port],
      isList ? extent : extent - count + 1,
      `The index at ${port}`,
    );
    return (n) => (isList ? offsets.at(n) : k.add(offsets.at(), n));
  }
  const offsets = knownOffsets(inputs.in, dimension, params[dimension]);
  const [first, second = first] = offsets;
  if (offsets.every((offset, n) => offset === first + n * (second - first)))
    return (n) => k.add(first, k.mul(n, second - first));
  const table = k.table(rowMatrix(offsets), indexType(extent - 1));
  return (n) => table.at(n);
}

/** Visits the selected elements column by column, with their places in the selection and in the input. */
export function eachSelected(
  k: Builder,
  inputs: ByPort<Signal>,
  params: Settings,
  selected: Shape,
  visit: (inSelection: [Operand, Operand], inMatrix: [Operand, Operand]) => void,
): void {
  const [rowOf, columnOf] = DIMENSIONS.map((dimension) =>
    picker(k, inputs, params, dimension, selected[dimension]),
  );
  k.each(selected, (row, column) => visit([row, column], [rowOf(row), columnOf(column)]));
}
