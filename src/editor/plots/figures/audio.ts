import type { AudioParams } from '../../../blocks/instruments/audio-out.ts';
import { isFloat } from '../../../numerics/data-type.ts';
import type { Work } from '../../../numerics/spectrum/work.ts';
import { countText, type Figure, type FigureContext } from '../figure.ts';
import type { NamedSignal } from '../instrument.ts';
import { Remembered } from '../remembered.ts';
import { timeFigure } from '../time-figure.ts';
import { halfRange } from './analysis.ts';

const VALUES_BETWEEN_YIELDS = 2 ** 17;

const clipCounts = new Remembered<number>();

/** The values of silence and of the loudest swing from it. */
function scaleOf(
  { spec: { type } }: NamedSignal,
  { fullScale }: AudioParams,
): { middle: number; swing: number } {
  const isInteger = !isFloat(type) && type.kind === 'fixed' && type.fractionLength <= 0;
  if (fullScale !== undefined || !isInteger) return { middle: 0, swing: fullScale ?? 1 };
  return { middle: type.signed ? 0 : halfRange(type), swing: halfRange(type) };
}

/** A signal's samples from `from` on, with full scale at ±1. NaN is silence. */
export function soundOf(signal: NamedSignal, params: AudioParams, from = 0): Float64Array {
  const { middle, swing } = scaleOf(signal, params);
  return signal.re.subarray(from).map((value) => (value - middle) / swing || 0);
}

function* countClipped({ re }: NamedSignal, middle: number, swing: number): Work<number> {
  let count = 0;
  for (let from = 0; from < re.length; from += VALUES_BETWEEN_YIELDS) {
    count += re
      .subarray(from, from + VALUES_BETWEEN_YIELDS)
      .reduce((sum, value) => sum + Number(Math.abs(value - middle) > swing), 0);
    yield;
  }
  return count;
}

export function* audioFigure(
  signals: readonly NamedSignal[],
  params: AudioParams,
  context: FigureContext,
): Work<Figure> {
  let clipped = 0;
  for (const signal of signals) {
    const { middle, swing } = scaleOf(signal, params);
    clipped += yield* clipCounts.get(signal.re, swing, () => countClipped(signal, middle, swing));
  }
  const figure = yield* timeFigure(signals, { vectors: 'frames', layout: 'stacked' }, context);
  const note = clipped > 0 ? [`Clips: ${countText(clipped, 'sample')} beyond full scale.`] : [];
  return { ...figure, notes: [...(figure.notes ?? []), ...note] };
}
