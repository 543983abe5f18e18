import { type ReactElement, useMemo } from 'react';
import { rateText } from '../../../../engine/check/index.ts';
import { type Complex, magnitude } from '../../../../numerics/complex.ts';
import type { LinearFilter } from '../../../../numerics/filter-design/linear-filter.ts';
import { type Cascade, frequencyCount, impulseLength, impulseOf, isComplex, responseAt } from './analysis.ts';
import { type Axis, Chart, linePath, numberText, roundTicks, scalesOf, valueAlong } from './chart.tsx';

export interface PlotProps {
  readonly filter: LinearFilter;
  /** In hertz, where the filter runs. */
  readonly rate: number;
  readonly isLogarithmic: boolean;
}

const DECADES = 3;
const DECIBELS = { leastSpan: 20, mostSpan: 120 };
/** In degrees. A zero on the unit circle turns the phase by 180 at once, and no line should join that. */
const PHASE_JUMP = 170;
const MOST_STEMS = 80;
const MOST_IMPULSE_POINTS = 1024;

/** The ideal filter, and then the quantized one, which is drawn over it. */
export function versionsOf({ ideal, quantized }: LinearFilter): { name: string; sections: Cascade }[] {
  return [
    { name: 'ideal', sections: ideal },
    ...(quantized ? [{ name: 'quantized', sections: quantized }] : []),
  ];
}

export function readings(texts: readonly string[]): string {
  return texts.join(', quantized ');
}

function frequencyAxis({ filter, rate, isLogarithmic }: PlotProps): Axis {
  const high = rate / 2;
  const [unit, scale] = high >= 2e6 ? ['MHz', 1e6] : high >= 2e3 ? ['kHz', 1e3] : ['Hz', 1];
  const common = { high, title: unit, tickText: (hertz: number) => numberText(hertz / scale) };
  if (isLogarithmic) {
    const top = Math.floor(Math.log10(high));
    const ticks = Array.from({ length: DECADES + 1 }, (_, i) => 10 ** (top - i));
    return { ...common, low: ticks[DECADES], ticks, isLogarithmic };
  }
  const low = isComplex(filter.ideal) ? -high : 0;
  return { ...common, low, ticks: roundTicks(low, high) };
}

/** From just above the peak down to the level that nearly all of the curves are above, so that a null does not set it. */
function decibelAxis(curves: readonly number[][]): Axis {
  const levels = curves
    .flat()
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const [floor, peak] = [levels[Math.floor(levels.length / 25)] ?? 0, levels.at(-1) ?? 0];
  const span = Math.min(Math.max(1.2 * (peak - floor), DECIBELS.leastSpan), DECIBELS.mostSpan);
  const [low, high] = [peak - span, peak + span / 12];
  return { low, high, ticks: roundTicks(low, high, 7), title: 'dB' };
}

const QUANTITIES = {
  Magnitude: {
    of: (response: Complex) => 20 * Math.log10(magnitude(response)),
    text: (value: number) => `${numberText(Number(value.toFixed(2)), 6)} dB`,
  },
  Phase: {
    of: ({ re, im }: Complex) => (re === 0 && im === 0 ? NaN : (Math.atan2(im, re) * 180) / Math.PI),
    text: (value: number) => `${numberText(Number(value.toFixed(1)))}°`,
  },
};

const PHASE_AXIS: Axis = { low: -195, high: 195, ticks: [-180, -90, 0, 90, 180], title: 'deg' };

export function ResponsePlot({
  quantity,
  ...props
}: PlotProps & { quantity: keyof typeof QUANTITIES }): ReactElement {
  const { filter, rate, isLogarithmic } = props;
  const { of, text } = QUANTITIES[quantity];
  const { x, hertz, curves } = useMemo(() => {
    const axis = frequencyAxis({ filter, rate, isLogarithmic });
    const count = frequencyCount(filter.ideal);
    const places = Array.from({ length: count }, (_, i) => valueAlong(axis, i / (count - 1)));
    const values = versionsOf(filter).map(({ sections }) =>
      places.map((place) => of(responseAt(sections, place / rate))),
    );
    return { x: axis, hertz: places, curves: values };
  }, [filter, rate, isLogarithmic, of]);
  const y = quantity === 'Phase' ? PHASE_AXIS : decibelAxis(curves);
  const read = (pointed: number): { x: number; text: string } => {
    // Round frequencies are the ones that a user wants to read.
    const [first, second] = roundTicks(0, isLogarithmic ? pointed : x.high - x.low, isLogarithmic ? 40 : 200);
    const place = Math.round(pointed / (second - first)) * (second - first);
    const values = versionsOf(filter).map(({ sections }) => text(of(responseAt(sections, place / rate))));
    return { x: place, text: `${place < 0 ? '−' : ''}${rateText(Math.abs(place))}: ${readings(values)}` };
  };
  return (
    <Chart label={`${quantity} response`} x={x} y={y} note="Point at the plot to read it." read={read}>
      {versionsOf(filter).map(({ name }, i) => (
        <path
          key={name}
          className={`filter-${name}`}
          d={linePath(scalesOf(x, y), hertz, curves[i], quantity === 'Phase' ? PHASE_JUMP : Infinity)}
        />
      ))}
    </Chart>
  );
}

/** The places of the least and greatest samples in each stretch, so that a long response keeps its peaks. */
function thinned(samples: Float64Array): number[] {
  const stretch = Math.ceil(samples.length / MOST_IMPULSE_POINTS);
  const places: number[] = [];
  for (let start = 0; start < samples.length; start += stretch) {
    let [least, most] = [start, start];
    for (let n = start; n < Math.min(start + stretch, samples.length); n++) {
      if (samples[n] < samples[least]) least = n;
      if (samples[n] > samples[most]) most = n;
    }
    places.push(...new Set([Math.min(least, most), Math.max(least, most)]));
  }
  return places;
}

export function ImpulsePlot({ filter }: PlotProps): ReactElement {
  const { length, isCut, traces } = useMemo(() => {
    const extent = impulseLength(filter.ideal);
    const parts = isComplex(filter.ideal) ? (['b', 'bImaginary'] as const) : (['b'] as const);
    return {
      ...extent,
      traces: versionsOf(filter).map(({ name, sections }) => ({
        name,
        parts: parts
          .map((part) => impulseOf(sections, extent.length, part))
          .map((samples) => ({ samples, places: thinned(samples) })),
      })),
    };
  }, [filter]);
  // An unstable quantized filter must not flatten the ideal one.
  const heights = traces[0].parts
    .flatMap(({ samples, places }) => places.map((n) => samples[n]))
    .filter((value) => Math.abs(value) < 1e300);
  const [least, most] = [Math.min(0, ...heights), Math.max(0, ...heights)];
  const margin = 0.1 * (most - least || 1);
  const y: Axis = {
    low: least - margin,
    high: most + margin,
    ticks: roundTicks(least - margin, most + margin),
    title: '',
  };
  const last = Math.max(length - 1, 4);
  const x: Axis = { low: 0, high: last, ticks: roundTicks(0, last, 4), title: 'samples' };
  const scales = scalesOf(x, y);
  const stem = (n: number, value: number): string =>
    `M${scales.x(n)} ${scales.y(0)}V${scales.y(value)}m-1.2 0a1.2 1.2 0 1 0 2.4 0a1.2 1.2 0 1 0-2.4 0`;
  const read = (pointed: number): { x: number; text: string } => {
    const n = Math.min(Math.round(pointed), length - 1);
    const values = traces.map(
      ({ parts: [re, im] }) =>
        numberText(re.samples[n]) + (im ? ` + ${numberText(im.samples[n])}i`.replace('+ −', '− ') : ''),
    );
    return { x: n, text: `h[${n}] = ${readings(values)}` };
  };
  const note = isComplex(filter.ideal)
    ? 'The imaginary part is the faint one.'
    : isCut
      ? `The first ${length} samples.`
      : 'Point at the plot to read it.';
  return (
    <Chart label="Impulse response" x={x} y={y} note={note} read={read}>
      {traces.flatMap(({ name, parts }) =>
        parts.map(({ samples, places }, part) => (
          <path
            key={`${name} ${part}`}
            className={`filter-${name}`}
            opacity={part === 0 ? 1 : 0.4}
            d={
              length <= MOST_STEMS
                ? places
                    .filter((n) => !Number.isNaN(samples[n]))
                    .map((n) => stem(n, samples[n]))
                    .join('')
                : linePath(
                    scales,
                    places,
                    places.map((n) => samples[n]),
                  )
            }
          />
        )),
      )}
    </Chart>
  );
}
