import type { Ports } from '../../engine/block.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import { integer, type ParamInfo, type ParamSpec, parseMatrix, text } from '../../engine/params.ts';
import type { ByPort, SignalSpec } from '../../engine/signal-spec.ts';
import { shapeText } from '../../numerics/matrix.ts';
import { InputError } from '../../numerics/input-error.ts';

export type Limits = readonly [low: number, high: number];

const MOST_INPUTS = 32;

export const onePort = (): Ports => ({ inputs: ['in'], outputs: [] });

export const title = text('', {
  label: 'Title',
  help: "Written above the plot, in place of the block's name.",
});

export const inputCount = integer(1, {
  label: 'Inputs',
  help: 'How many signals it takes. They must share a rate.',
  least: 1,
  most: MOST_INPUTS,
});

export const labels = text('', {
  label: 'Legend',
  help: 'A name for each input, with commas between. One left out is named after its wire or its source.',
});

/** `[low high]`, or `auto`, which parses as undefined. */
export function limits(info: ParamInfo): ParamSpec<Limits | undefined> {
  return {
    kind: 'expression',
    default: 'auto',
    choices: ['auto'],
    ...info,
    parse(written, scope) {
      if (typeof written === 'string' && written.trim() === 'auto') return undefined;
      const { re, im } = parseMatrix(written, scope);
      if (im || re.length !== 2 || !re.every(Number.isFinite) || re[0] >= re[1]) {
        throw new InputError('Write [low high] with low below high, such as [-1 1], or auto.');
      }
      return [re[0], re[1]];
    },
  };
}

export const frequencyLimits = limits({
  label: 'Frequency limits',
  help: '[low high] in hertz, or auto for all of them.',
});

/** Which samples of a signal its symbols are at. */
export function symbolTiming(
  samplesPerSymbol: number,
): Record<'samplesPerSymbol' | 'offset', ParamSpec<number>> {
  return {
    samplesPerSymbol: integer(samplesPerSymbol, {
      label: 'Samples per symbol',
      help: 'The length of one symbol.',
      least: 1,
      most: 4096,
    }),
    offset: integer(0, {
      label: 'Offset',
      help: "Samples to pass over at the start. It sets the timing, and can skip a filter's start-up.",
      least: 0,
    }),
  };
}

/** The `infer` of an instrument that reads each input as one stream of samples. */
export function requireVectors(inputs: ByPort<SignalSpec>): ByPort<SignalSpec> {
  for (const [port, spec] of Object.entries(inputs)) {
    if (spec.rows > 1 && spec.columns > 1) {
      throw new BlockError(
        `${port} is ${shapeText(spec)}. Wire a scalar or a vector to it; MatrixExtractor takes one column.`,
        {
          code: 'shape-mismatch',
          port,
        },
      );
    }
  }
  return {};
}
