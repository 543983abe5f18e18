import { DOUBLE, isFloat } from '../../numerics/data-type.ts';
import { InputError } from '../../numerics/input-error.ts';
import { sizeOf } from '../../numerics/matrix.ts';
import { defineBlock } from '../../engine/block.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import type { Builder, Scalar } from '../../engine/ir/builder.ts';
import {
  choice,
  integer,
  type ParamInfo,
  type ParamSpec,
  type ParamValues,
  parseMatrix,
  scalar,
  text,
} from '../../engine/params.ts';
import { expandedShape, requireReal } from '../../engine/signal-spec.ts';
import { ElapsedSteps } from '../shared/elapsed-steps.ts';

/** One real number, which may be infinite. */
function bound(initial: string, info: ParamInfo): ParamSpec<number> {
  return {
    kind: 'expression',
    default: initial,
    visible: ({ check }) => check === 'bounds',
    ...info,
    parse(written, scope) {
      const value = parseMatrix(written, scope);
      if (sizeOf(value) === 1 && !value.im && !Number.isNaN(value.re[0])) return value.re[0];
      throw new InputError('Write one real number, or Inf or -Inf for no bound.');
    },
  };
}

const params = {
  check: choice(['bounds', 'equal'], {
    label: 'Check',
    help: 'Whether the input must stay within bounds, or match a second input.',
  }),
  lower: bound('-Inf', { label: 'Lower bound', help: 'The least value that passes.' }),
  upper: bound('Inf', { label: 'Upper bound', help: 'The greatest value that passes.' }),
  tolerance: scalar(0, {
    label: 'Tolerance',
    help: 'The largest difference that passes.',
    least: 0,
    visible: ({ check }) => check === 'equal',
  }),
  skip: integer(0, {
    label: 'Samples to skip',
    help: 'The first samples are not checked, so that a filter can settle.',
    least: 0,
  }),
  onFailure: choice(['stop', 'warn'], {
    label: 'On failure',
    help: 'Stop the run with an error, or count the failures and warn at the end.',
  }),
  message: text('', { label: 'Message', help: 'Added to the report of a failure.' }),
};
type Settings = ParamValues<typeof params>;

/** Between fixed-point signals this is exact at any width. Otherwise it is done in double, even for single. */
function matches(k: Builder, actual: Scalar, expected: Scalar, tolerance: number): Scalar {
  const float = isFloat(actual.type) || isFloat(expected.type);
  const [a, b] = [actual, expected].map((x) => (float ? k.narrow(x, DOUBLE) : x));
  const difference = k.sub(a, b);
  const distance = difference.im ? k.math('hypot', k.re(difference), k.im(difference)) : k.abs(difference);
  // Equal infinities differ by NaN.
  return k.or(k.equal(a, b), k.lessOrEqual(distance, tolerance));
}

function withinBounds(k: Builder, value: Scalar, { lower, upper }: Settings): Scalar {
  const x = isFloat(value.type) ? k.narrow(value, DOUBLE) : value;
  return k.and(k.lessOrEqual(lower, x), k.lessOrEqual(x, upper));
}

function failureText({ check, lower, upper, tolerance }: Settings): string {
  if (check === 'equal')
    return `the input differs from expected${tolerance ? ` by more than ${tolerance}` : ''}`;
  return `the input is not within ${lower} to ${upper}`.replaceAll('Infinity', 'Inf');
}

export const assert = defineBlock({
  type: 'Assert',
  category: 'Instruments',
  summary: 'Fails the run when a signal leaves its bounds or differs from another.',
  help: 'Every element is checked at every sample. A value on a bound passes, and NaN never does. With `equal`, the magnitude of the difference from `expected` must be at most `tolerance`; the two may have different data types, and a 1×1 input goes with every element of the other.\n\nA failure stops the run with an error that gives the step, and `sigloom run` exits with status 1. So a model can be a test.',
  aliases: [
    { tool: 'Simulink', name: 'Check Static Range' },
    { tool: 'Simulink', name: 'Assertion', how: 'lower 1' },
    { tool: 'MATLAB', name: 'assert' },
  ],
  keywords: ['test', 'verify', 'check', 'tolerance', 'expect', 'homework'],
  params,
  verifies: true,
  symbol: ({ check }) => ({ text: check === 'equal' ? 'assert =' : 'assert ≤' }),
  ports: ({ check }) => ({ inputs: check === 'equal' ? ['in', 'expected'] : ['in'], outputs: [] }),
  infer(inputs, { check, lower, upper }) {
    expandedShape(inputs);
    if (check === 'bounds') requireReal(inputs);
    if (check === 'bounds' && lower > upper) {
      throw new BlockError(`This is above upper, which is ${upper}, so nothing could pass. Swap them.`, {
        code: 'bad-parameter',
        parameter: 'lower',
      });
    }
    return {};
  },
  state: (k, { params: { skip } }) => new ElapsedSteps(k, skip),
  output(k, { inputs, params: settings }, elapsed) {
    const report = {
      code: 'assertion',
      event: `Assertion failed: ${failureText(settings)}`,
      advice: settings.message || 'Look at the signal at that step, or correct what is asserted.',
    };
    k.when(k.equal(elapsed.at(), settings.skip), () =>
      k.loop(sizeOf(expandedShape(inputs)), (i) => {
        const passes =
          settings.check === 'equal'
            ? matches(k, inputs.in.at(i), inputs.expected.at(i), settings.tolerance)
            : withinBounds(k, inputs.in.at(i), settings);
        if (settings.onFailure === 'stop') k.stopIf(k.not(passes), report);
        else k.warnIf(k.not(passes), report);
      }),
    );
  },
  update: (_k, _block, elapsed) => elapsed.advance(),
});
