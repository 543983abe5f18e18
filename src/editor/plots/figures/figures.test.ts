import { describe, expect, it } from 'vitest';
import { figureOf, samplesOf, signalOf } from '../../../../test/support/instruments.ts';
import { fixed } from '../../../numerics/data-type.ts';
import { timeFigure } from '../time-figure.ts';
import { audioFigure, soundOf } from './audio.ts';
import { eyeFigure } from './eye.ts';
import { histogramFigure } from './histogram.ts';
import { constellationFigure, xyFigure } from './plane.ts';
import { spectrogramFigure } from './spectrogram.ts';
import { spectrumFigure } from './spectrum.ts';

const total = (rows) => rows.flat().reduce((sum, count) => sum + count, 0);

describe('Scope', () => {
  const matrix = signalOf([1, 2, 3, 4, 5, 6, 7, 8], { rows: 2, columns: 2, sampleRate: 10 });
  const drawn = (signal, params) =>
    figureOf(timeFigure, 'Scope', [signal], params).traces.map(({ name, x, y }) => [name, x, y]);

  it('reads a matrix as channels, as frames or as its latest value', () => {
    expect(drawn(matrix)[1]).toEqual(['x(2,1)', [0, 0.1], [2, 6]]);
    expect(drawn(matrix, { vectors: 'frames' })[1]).toEqual(['x(2)', [0, 0.05, 0.1, 0.15], [3, 4, 7, 8]]);
    expect(drawn(matrix, { vectors: 'latest' })[1]).toEqual(['x(2)', [1, 2], [7, 8]]);
  });

  it('spreads the latest vector over a span, and takes a label and limits for x', () => {
    const params = { vectors: 'latest', xSpan: [-90, 90], xLabel: 'Angle', xLimits: [-100, 100] };
    const { traces, x } = figureOf(timeFigure, 'Scope', [signalOf([5, 6, 7], { rows: 3 })], params);
    expect([traces[0].x, traces[0].y]).toEqual([
      [-90, 0, 90],
      [5, 6, 7],
    ]);
    expect(x).toMatchObject({ title: 'Angle', range: [-100, 100] });
  });

  it('draws the parts or the magnitude of a complex signal', () => {
    const signal = signalOf([3], { im: [-4] });
    expect(drawn(signal)).toEqual([
      ['Re x', [0], [3]],
      ['Im x', [0], [-4]],
    ]);
    expect(drawn(signal, { complex: 'magnitude' })).toEqual([['|x|', [0], [5]]]);
  });

  it('lets a trace show through a solid one that is drawn over it', () => {
    const wave = (step) => signalOf(Float64Array.from({ length: 20000 }, (_, n) => Math.sin(step * n)));
    const [slow, fast] = [wave(0.001), wave(1)];
    const faded = (signals, params) =>
      figureOf(timeFigure, 'Scope', signals, params).traces.map(({ opacity }) => opacity < 1);
    expect(faded([slow, fast], {})).toEqual([false, true]);
    expect(faded([signalOf(new Float64Array(20000).fill(3)), fast], {})).toEqual([false, false]);
    expect(faded([fast, slow], {})).toEqual([false, false]);
    expect(faded([slow, fast], { layout: 'stacked' })).toEqual([false, false]);
  });

  it('says what it leaves out', () => {
    const wide = signalOf(new Float64Array(40).fill(NaN, 0, 2), { rows: 40 });
    expect(figureOf(timeFigure, 'Scope', [wide]).notes).toEqual([
      'Not drawn: 2 NaN or infinite values.',
      'Only 32 of the 40 channels of x are drawn.',
    ]);
  });
});

describe('Histogram', () => {
  it('gives a bin its lower edge, and the last its upper edge too', () => {
    const figure = figureOf(histogramFigure, 'Histogram', [signalOf([0, 1, 1.5, 2, 3, 4])], {
      bins: 3,
      limits: [0, 3],
    });
    expect(figure.traces[0].y).toEqual([1, 2, 2]);
    expect(figure.notes).toEqual(['Outside the limits: 1 value.']);
  });

  it('draws evenly used codes as an even histogram whose density sums to 1', () => {
    const codes = signalOf(
      samplesOf(2560, (n) => ((n % 256) - 128) / 128),
      { type: fixed(true, 8, 7) },
    );
    const [{ y }] = figureOf(histogramFigure, 'Histogram', [codes], { scale: 'density' }).traces;
    expect(new Set(y.slice(0, -1))).toEqual(new Set([0.5]));
  });
});

describe('Constellation and EyeDiagram', () => {
  it('keep their timing in a window that has scrolled', () => {
    const signal = signalOf(
      samplesOf(12, (n) => n + 10),
      { first: 10 },
    );
    const timing = { samplesPerSymbol: 4, offset: 1 };
    expect(figureOf(constellationFigure, 'Constellation', [signal], timing).traces[0].x).toEqual([
      13, 17, 21,
    ]);
    const [{ y }] = figureOf(eyeFigure, 'EyeDiagram', [signal], { ...timing, symbols: 1 }).traces;
    expect(y).toEqual([13, 14, 15, 16, 17, NaN, 17, 18, 19, 20, 21, NaN]);
  });

  it('count every point of a cloud', () => {
    const cloud = signalOf(
      samplesOf(50_000, (n) => Math.sin(n * n)),
      { im: samplesOf(50_000, Math.cos) },
    );
    expect(total(figureOf(constellationFigure, 'Constellation', [cloud]).traces[0].z)).toBe(50_000);
  });

  it('trace a dense eye at any zoom', () => {
    const square = signalOf(samplesOf(20_001, (n) => (n & 8 ? 1 : -1)));
    const [{ z }] = figureOf(eyeFigure, 'EyeDiagram', [square], {}, { zoom: [2, 2 + 1e-9] }).traces;
    expect(z.filter((row) => total([row]) > 0)).toHaveLength(1);
  });
});

describe('AudioOut', () => {
  it('scales an integer by its range, and anything else by 1', () => {
    expect([...soundOf(signalOf([-32768, 16384], { type: fixed(true, 16) }), {})]).toEqual([-1, 0.5]);
    expect([...soundOf(signalOf([0, 128], { type: fixed(false, 8) }), {})]).toEqual([-1, 0]);
    expect([...soundOf(signalOf([0.5, NaN], { type: fixed(true, 32, 20) }), {})]).toEqual([0.5, 0]);
  });
});

describe.each([
  ['Scope', timeFigure],
  ['Spectrum', spectrumFigure],
  ['Spectrogram', spectrogramFigure],
  ['Histogram', histogramFigure],
  ['XYPlot', xyFigure],
  ['Constellation', constellationFigure],
  ['EyeDiagram', eyeFigure],
  ['AudioOut', audioFigure],
])('%s', (type, build) => {
  it.each([0, 1, 5, 300])('has sound axes for %i samples of silence, a constant or NaN', (length) => {
    for (const value of [0, -7, NaN, Infinity]) {
      const { x, y } = figureOf(build, type, [signalOf(new Float64Array(length).fill(value))]);
      for (const { range = [0, 1] } of [x, ...y])
        expect(range[1] - range[0]).toSatisfy((span) => span > 0 && span < Infinity);
    }
  });
});
