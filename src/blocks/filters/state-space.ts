import { type DataType, typeName } from '../../numerics/data-type.ts';
import { type Matrix, type Shape, shapeText, sizeOf } from '../../numerics/matrix.ts';
import { defineBlock } from '../../engine/block.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import type { Builder } from '../../engine/ir/builder.ts';
import type { Signal } from '../../engine/ir/signal.ts';
import type { ParamValues } from '../../engine/params.ts';
import { sameShape, type SignalSpec, signalSpec } from '../../engine/signal-spec.ts';
import {
  casting,
  coefficientType,
  dataType,
  resolveCoefficientType,
  resolveInternalType,
} from '../../engine/type-params.ts';
import { finiteMatrix } from '../shared/coefficients.ts';
import { dotProduct, dotTypeParams, type DotTypes, dotTypes } from '../shared/dot-product.ts';
import { saturationWarning } from '../shared/saturation-warning.ts';
import { widened } from './widened.ts';

const MORE_BITS = { integer: 8, fraction: 8 };

const params = {
  A: finiteMatrix('[0.9 0.2; -0.2 0.9]', { label: 'A', help: 'n×n, for n states.' }),
  B: finiteMatrix('[0; 1]', { label: 'B', help: 'n×m, for m inputs.' }),
  C: finiteMatrix('[1 0]', { label: 'C', help: 'p×n, for p outputs.' }),
  D: finiteMatrix(0, { label: 'D', help: 'p×m, or 0.' }),
  initial: finiteMatrix(0, { label: 'Initial state', help: 'A number, or a vector of n.' }),
  coefficientType: coefficientType('Coefficient type'),
  stateType: dataType('auto', {
    label: 'State type',
    help: `The type of the states, and of the input as it is multiplied. auto has ${MORE_BITS.integer} more integer bits than the input, and ${MORE_BITS.fraction} more fraction bits.`,
  }),
  ...dotTypeParams,
  ...casting,
};
type Settings = ParamValues<typeof params>;

function isDirect({ D }: Settings): boolean {
  return D.re.some(Boolean) || (D.im?.some(Boolean) ?? false);
}

function requireShapes(input: SignalSpec, settings: Settings): void {
  const { A, B, C, D, initial } = settings;
  const need = (parameter: 'A' | 'B' | 'C' | 'D' | 'initial', shape: Shape, reason: string): void => {
    if (sameShape(settings[parameter], shape)) return;
    const message = `This is ${shapeText(settings[parameter])}. Make it ${shapeText(shape)}, ${reason}.`;
    throw new BlockError(message, { code: 'shape-mismatch', parameter });
  };
  need('A', { rows: A.rows, columns: A.rows }, 'as it must be square');
  need('B', { rows: A.rows, columns: B.columns }, 'with a row for each state');
  need('C', { rows: C.rows, columns: A.rows }, 'with a column for each state');
  if (sizeOf(D) > 1 || isDirect(settings))
    need('D', { rows: C.rows, columns: B.columns }, 'outputs by inputs');
  if (sizeOf(initial) > 1 && !sameShape(initial, { rows: 1, columns: A.rows }))
    need('initial', { rows: A.rows, columns: 1 }, 'with an element for each state');
  if (sizeOf(input) !== B.columns || Math.min(input.rows, input.columns) > 1) {
    const message = `in is ${shapeText(input)} but B is ${shapeText(B)}. Wire a ${B.columns}×1 signal to it.`;
    throw new BlockError(message, { code: 'shape-mismatch', port: 'in' });
  }
}

/** The matrices side by side, transposed, so that each row's elements are together. */
function rowsOf(...parts: Matrix[]): Matrix {
  const columns = parts[0].rows;
  const rows = parts.reduce((sum, part) => sum + part.columns, 0);
  const joined = (side: 're' | 'im'): Float64Array => {
    const all = parts.flatMap((part) => Array.from(part[side] ?? new Float64Array(sizeOf(part))));
    return new Float64Array(all.length).map((_, i) => all[(i % rows) * columns + Math.floor(i / rows)]);
  };
  return { rows, columns, re: joined('re'), im: parts.some((part) => part.im) ? joined('im') : undefined };
}

/** One of the two equations: a matrix that multiplies the states with the input below them. */
interface Equation extends DotTypes {
  readonly weights: Matrix;
  readonly weightType: DataType;
}

function planOf(
  input: SignalSpec,
  settings: Settings,
): { stack: SignalSpec; next: Equation; result: Equation } {
  const { A, B, C, D, initial } = settings;
  const type = resolveInternalType(settings.stateType, {
    inputs: [input.type],
    auto: widened(input.type, MORE_BITS),
  });
  const complex = input.complex || [A, B, initial].some(({ im }) => im);
  const stack = signalSpec(type, { rows: A.rows + B.columns, columns: 1 }, complex);
  const equation = (weights: Matrix): Equation => {
    const weightType = resolveCoefficientType(settings.coefficientType, weights, input.type);
    const factor = { type: weightType, complex: weights.im !== undefined };
    return { weights, weightType, ...dotTypes(stack, factor, weights.rows, settings, input.type) };
  };
  return {
    stack,
    next: equation(rowsOf(A, B)),
    result: equation(isDirect(settings) ? rowsOf(C, D) : rowsOf(C)),
  };
}

function takeInput(k: Builder, stack: Signal, input: Signal, settings: Settings): void {
  k.fill(stack.slice(settings.A.rows, input), (i) => k.cast(input.at(i), stack.type, settings));
}

function solve(k: Builder, target: Signal, equation: Equation, stack: Signal, settings: Settings): void {
  const table = k.table(equation.weights, equation.weightType);
  const used = stack.slice(0, { rows: table.rows, columns: 1 });
  k.fill(target, (row) =>
    k.cast(dotProduct(k, used, table.column(row), equation, settings), target.type, settings),
  );
}

export const stateSpace = defineBlock({
  type: 'StateSpace',
  category: 'Filters',
  summary: 'Runs a linear system given by the matrices A, B, C and D.',
  help: 'The output is `y[n] = C·x[n] + D·u[n]`, and the next state is `x[n+1] = A·x[n] + B·u[n]`. The input is the vector u, whose elements are not separate channels, and y is a column. With D = 0, the block can close a feedback loop.\n\nIn fixed point, each element of x and y is one dot product, over the states and then the inputs. `[A B]` has one coefficient type and `[C D]` another.',
  aliases: [
    { tool: 'Simulink', name: 'Discrete State-Space' },
    { tool: 'Xcos', name: 'DLSS' },
  ],
  keywords: ['plant', 'mimo', 'lti', 'observer', 'coupled form'],
  params,
  symbol: () => ({ text: 'Ax + Bu' }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer({ in: u }, settings) {
    requireShapes(u, settings);
    const { stack, result } = planOf(u, settings);
    return {
      out: signalSpec(
        result.output,
        { rows: settings.C.rows, columns: 1 },
        stack.complex || result.weights.im !== undefined,
      ),
    };
  },
  warnings({ inputs, params: settings }) {
    const { stack, next, result } = planOf(inputs.in, settings);
    return [
      ...saturationWarning('[A B]', next.weights, next.weightType),
      ...saturationWarning('[C D]', result.weights, result.weightType),
      ...saturationWarning('initial', settings.initial, stack.type),
    ];
  },
  report({ inputs, params: settings }) {
    const { stack, next, result } = planOf(inputs.in, settings);
    return [
      { label: '[A B]', value: typeName(next.weightType) },
      { label: '[C D]', value: typeName(result.weightType) },
      { label: 'State', value: typeName(stack.type) },
    ];
  },
  feedthrough: (settings) => (isDirect(settings) ? ['in'] : []),
  state(k, { inputs, params: settings }) {
    const plan = planOf(inputs.in, settings);
    // The initial values repeat to fill the stack, so the input's places are given too.
    const padded = (part: Float64Array): Float64Array =>
      new Float64Array(plan.stack.rows).map((_, i) => part[i % part.length]);
    const { re, im } = settings.initial;
    return { ...plan, stack: k.state(plan.stack, { ...plan.stack, re: padded(re), im: im && padded(im) }) };
  },
  output(k, { inputs, outputs, params: settings }, { stack, result }) {
    if (isDirect(settings)) takeInput(k, stack, inputs.in, settings);
    solve(k, outputs.out, result, stack, settings);
  },
  update(k, { inputs, params: settings }, { stack, next }) {
    if (!isDirect(settings)) takeInput(k, stack, inputs.in, settings);
    const states = k.scratch({ ...signalSpec(stack.type, stack, stack.complex), rows: settings.A.rows });
    solve(k, states, next, stack, settings);
    k.copy(stack.slice(0, states), states);
  },
});
