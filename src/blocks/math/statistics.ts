import { DOUBLE } from '../../numerics/data-type.ts';
import type { Shape } from '../../numerics/matrix.ts';
import { defineBlock } from '../../engine/block.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import type { Builder, Operand, Scalar } from '../../engine/ir/builder.ts';
import type { Signal } from '../../engine/ir/signal.ts';
import { choice, type ParamValues } from '../../engine/params.ts';
import { requireRealScalar, SCALAR, type SignalSpec, signalSpec } from '../../engine/signal-spec.ts';
import { casting, dataType, resolveType } from '../../engine/type-params.ts';
import { eachLane, laneLength, reducedShape } from '../shared/along.ts';
import { CHANNELS_HELP } from '../shared/history.ts';
import { absolute } from '../shared/scalar-functions.ts';

const STATISTICS = ['mean', 'rms', 'power', 'variance', 'std', 'min', 'max', 'peak'] as const;
type Statistic = (typeof STATISTICS)[number];

const statistic = choice(STATISTICS, {
  label: 'Statistic',
  help: 'power is the mean of |u|², and peak is the largest |u|.',
});
const outputParams = {
  outputType: dataType('auto', {
    label: 'Output type',
    help: 'The result is cast to this. auto is double, or single for single input.',
  }),
  ...casting,
};

function resultSpec(
  input: SignalSpec,
  shape: Shape,
  params: ParamValues<typeof outputParams> & { statistic: Statistic },
): SignalSpec {
  if (input.complex && (params.statistic === 'min' || params.statistic === 'max'))
    throw new BlockError(
      `in is complex, so it has no ${params.statistic}. Choose peak, or wire a real signal.`,
      { code: 'type-mismatch', port: 'in' },
    );
  const type = resolveType(params.outputType, { inputs: [input.type], auto: DOUBLE });
  return signalSpec(type, shape, input.complex && params.statistic === 'mean');
}

/** One statistic of each of some series, kept up to date in double. */
class Tally {
  /** The sum, the extreme, or the sum of squared deviations. */
  private readonly total: Signal;
  private readonly mean: Signal;

  constructor(
    private readonly k: Builder,
    private readonly kind: Statistic,
    shape: Shape,
    complex: boolean,
  ) {
    this.total = k.state(signalSpec(DOUBLE, shape, complex && kind === 'mean'));
    this.mean = k.state(signalSpec(DOUBLE, kind === 'variance' || kind === 'std' ? shape : SCALAR, complex));
  }

  /** `count` is a double that includes this sample, so 1 starts afresh. */
  add(sample: Scalar, count: Scalar, series: Operand): void {
    const { k, kind, total, mean } = this;
    const x = k.narrow(sample, DOUBLE);
    const first = k.equal(count, 1);
    const before = k.select(first, 0, total.at(series));
    if (kind === 'mean') total.set(k.add(before, x), series);
    else if (kind === 'rms' || kind === 'power') total.set(k.add(before, k.squaredMagnitude(x)), series);
    else if (kind === 'variance' || kind === 'std') {
      // Welford's update, which a large mean does not spoil.
      const centre = k.select(first, x, mean.at(series));
      const deviation = k.sub(x, centre);
      mean.set(k.add(centre, k.div(deviation, count)), series);
      total.set(k.add(before, k.mul(k.squaredMagnitude(deviation), k.div(k.sub(count, 1), count))), series);
    } else {
      const value = kind === 'peak' ? absolute(k, x) : x;
      const beyond = kind === 'min' ? k.less(value, before) : k.less(before, value);
      total.set(k.select(k.or(first, beyond, k.not(k.equal(before, before))), value, before), series);
    }
  }

  result(count: Scalar, series: Operand): Scalar {
    const { k, kind } = this;
    const total = this.total.at(series);
    if (kind === 'min' || kind === 'max' || kind === 'peak') return total;
    const unbiased = kind === 'variance' || kind === 'std';
    const average = k.div(total, unbiased ? k.sub(count, k.less(1, count)) : count);
    return kind === 'rms' || kind === 'std' ? k.math('sqrt', average) : average;
  }
}

const STATISTICS_HELP =
  '`variance` and `std` divide by n − 1, and are 0 for one sample. `min`, `max` and `peak` pass over NaN. The work is done in double.';
const keywords = [...STATISTICS, 'average', 'standard deviation', 'level'];

export const statistics = defineBlock({
  type: 'Statistics',
  category: 'Math',
  summary: 'Gives the mean, RMS, variance or an extreme of each frame.',
  help: `A vector is one frame, and a matrix has a frame in each column, unless \`along\` says otherwise. Nothing is kept from one frame to the next. After a TappedDelay it gives a moving statistic.\n\n${STATISTICS_HELP}`,
  aliases: ['Mean', 'RMS', 'Variance', 'Standard Deviation'].map((name) => ({ tool: 'Simulink', name })),
  keywords,
  params: {
    statistic,
    along: choice(['first', 'columns', 'rows', 'all'], {
      label: 'Along',
      help: 'first works along a row vector, and down each column of anything else. all gives one number.',
    }),
    ...outputParams,
  },
  symbol: (params) => ({ text: params.statistic }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer: ({ in: x }, params) => ({ out: resultSpec(x, reducedShape(x, params.along), params) }),
  warnings: ({ inputs, params }) =>
    laneLength(inputs.in, params.along) > 1
      ? []
      : ['Each frame is one number. Put a Buffer before it, or use RunningStatistics.'],
  output(k, { inputs: { in: x }, outputs: { out }, params }) {
    const tally = new Tally(k, params.statistic, SCALAR, x.complex);
    eachLane(k, x, params.along, (lane, index) => {
      k.loop(lane.size, (i) => tally.add(lane.at(i), k.narrow(k.add(i, 1), DOUBLE), 0));
      out.set(k.cast(tally.result(k.constant(lane.size, DOUBLE), 0), out.type, params), index);
    });
  },
});

export const runningStatistics = defineBlock({
  type: 'RunningStatistics',
  category: 'Math',
  summary: 'Gives the mean, RMS, variance or an extreme of all samples so far.',
  help: `The current sample is included. When the optional \`reset\` is true, it starts afresh from that sample. ${CHANNELS_HELP}\n\n${STATISTICS_HELP}`,
  aliases: ['Mean', 'RMS', 'Variance', 'Maximum', 'Minimum'].map((name) => ({
    tool: 'Simulink',
    name,
    how: 'running',
  })),
  keywords: [...keywords, 'cumulative', 'peak hold', 'error rate'],
  params: { statistic, ...outputParams },
  symbol: (params) => ({ text: `running ${params.statistic}` }),
  ports: () => ({ inputs: ['in', 'reset'], outputs: ['out'], optional: ['reset'], controls: ['reset'] }),
  infer(inputs, params) {
    requireRealScalar(inputs, ['reset']);
    return { out: resultSpec(inputs.in, inputs.in, params) };
  },
  state: (k, { inputs, params }) => ({
    tally: new Tally(k, params.statistic, inputs.in, inputs.in.complex),
    count: k.state(signalSpec(DOUBLE)),
  }),
  output(k, { inputs, outputs: { out }, params }, { tally, count }) {
    count.set(k.add(k.select(inputs.reset?.at() ?? 0, 0, count.at()), 1));
    k.fill(out, (i) => {
      tally.add(inputs.in.at(i), count.at(), i);
      return k.cast(tally.result(count.at(), i), out.type, params);
    });
  },
});
