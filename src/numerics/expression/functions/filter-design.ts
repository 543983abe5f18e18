import { MAX_OPTIMAL_ORDER, type BandSpecification } from '../../filter-design/bands.ts';
import { equirippleFir } from '../../filter-design/equiripple-fir.ts';
import { toSections, toTransferFunction } from '../../filter-design/forms.ts';
import { designIir } from '../../filter-design/iir.ts';
import { leastSquaresFir } from '../../filter-design/least-squares-fir.ts';
import { kaiserOrder, leastIirOrder, type IirFamily } from '../../filter-design/order.ts';
import {
  butterworth,
  chebyshev1,
  chebyshev2,
  elliptic,
  type Prototype,
} from '../../filter-design/prototypes.ts';
import { raisedCosine, windowedFir } from '../../filter-design/windowed-fir.ts';
import { InputError } from '../../input-error.ts';
import { rowMatrix, scalarMatrix, type Matrix } from '../../matrix.ts';
import { reserve, spend } from '../limits.ts';
import type { Value } from '../values.ts';
import type { Arguments } from './arguments.ts';
import { builtin, type Builtin } from './builtin.ts';
import { factorResults, sectionMatrix } from './filter-forms.ts';

const MOST_EDGES = 1000;

function edgesAt(given: Arguments, place: number): number[] {
  const edges = given.realVector(place);
  if (edges.length > MOST_EDGES) throw given.fault(place, `at most ${MOST_EDGES} long`);
  return Array.from(edges);
}

function iir(
  name: string,
  levels: readonly string[],
  summary: string,
  prototype: (order: number, ...levels: number[]) => Prototype,
): Builtin {
  const signature = `[b, a] = ${name}(${['n', ...levels, 'Wn'].join(', ')}, 'kind'?, 'analog'?, 'form'?)`;
  return builtin(signature, summary, (given) => {
    const kind = given.option('low', 'high', 'bandpass', 'stop');
    const isAnalog = given.option('s', 'z') === 's';
    const form = given.option('sos', 'numerator', 'denominator');
    if (form && given.results > 1) throw new InputError(`With '${form}' there is one result.`);
    given.expectAtMost(levels.length + 2);
    const lowPass = prototype(given.integer(0, 1), ...levels.map((_, k) => given.number(k + 1)));
    spend(200 * lowPass.poles.length ** 2);
    const design = designIir(lowPass, edgesAt(given, levels.length + 1), kind, isAnalog);
    if (given.results > 2) return factorResults(design);
    if (form === 'sos') return [sectionMatrix(toSections(design), design.gain)];
    const { b, a } = toTransferFunction(design);
    return form === 'denominator' ? [rowMatrix(a)] : [rowMatrix(b), rowMatrix(a)];
  });
}

function iirOrder(name: string, designer: string, family: IirFamily): Builtin {
  const summary = `The least order, and the edges, with which ${designer} loses at most Rp dB at Wp and at least Rs dB at Ws.`;
  return builtin(`[n, Wn] = ${name}(Wp, Ws, Rp, Rs, 'analog'?)`, summary, (given) => {
    const isAnalog = given.option('s', 'z') === 's';
    given.expectAtMost(4);
    const [passband, stopband, ripple, attenuation] = [
      edgesAt(given, 0),
      edgesAt(given, 1),
      given.number(2),
      given.number(3),
    ];
    const { order, edges } = leastIirOrder(family, { passband, stopband, ripple, attenuation, isAnalog });
    return [scalarMatrix(order), rowMatrix(edges)];
  });
}

function fir1(given: Arguments): Matrix {
  const kind = given.option('low', 'high', 'bandpass', 'stop', 'dc-0', 'dc-1');
  const scaled = given.option('scale', 'noscale') !== 'noscale';
  given.expectAtMost(typeof given.values[2] === 'string' ? 2 : 3);
  const [order, edges] = [given.integer(0, 1), edgesAt(given, 1)];
  reserve(1, order + 2);
  spend(order * (edges.length + 4) * 60);
  if (kind === 'bandpass' && edges.length < 2) throw given.fault(1, 'two cut-offs, as [low high]');
  // As in MATLAB, 'high' and 'stop' both ask for the opposite of the default, whatever the number of edges.
  const isOpposite = kind === 'high' || kind === 'stop';
  const passesZero = kind?.startsWith('dc') ? kind === 'dc-1' : (edges.length === 1) !== isOpposite;
  return rowMatrix(
    windowedFir(order, edges, { passesZero, scaled, window: given.has(2) ? given.realVector(2) : undefined }),
  );
}

function bandSpecification(given: Arguments): [order: number, specification: BandSpecification] {
  const option = given.option('hilbert', 'h', 'differentiator', 'd');
  given.expectAtMost(typeof given.values[3] === 'string' ? 3 : 4);
  const order = given.integer(0, 1);
  const edges = edgesAt(given, 1);
  if (order <= MAX_OPTIMAL_ORDER) spend(200 * order * (order + 10 * edges.length));
  const kind = option && (option.startsWith('h') ? 'hilbert' : 'differentiator');
  return [
    order,
    { edges, amplitudes: given.realVector(2), weights: given.has(3) ? given.realVector(3) : undefined, kind },
  ];
}

function kaiserord(given: Arguments): Value[] {
  const nyquist = given.number(3, 2) / 2;
  const edges = edgesAt(given, 0).map((edge) => edge / nyquist);
  const [amplitudes, deviations] = [edgesAt(given, 1), edgesAt(given, 2)];
  if (
    edges.length === 0 ||
    edges.length !== 2 * amplitudes.length - 2 ||
    deviations.length !== amplitudes.length
  ) {
    throw new InputError(
      'give an amplitude and a deviation for each band, and two edges for each gap between bands.',
    );
  }
  if (!edges.every((edge, k) => edge > (edges[k - 1] ?? 0) && edge < 1))
    throw given.fault(0, 'rising, between 0 and fs/2');
  if (!deviations.every((deviation) => deviation > 0)) throw given.fault(2, 'positive');
  const levels = deviations.map(
    (deviation, k) => -20 * Math.log10(deviation / (Math.abs(amplitudes[k]) || 1)),
  );
  const gaps = levels.slice(1).map((level, k) => ({
    ...kaiserOrder(Math.max(level, levels[k]), edges[2 * k + 1] - edges[2 * k]),
    middle: (edges[2 * k] + edges[2 * k + 1]) / 2,
  }));
  const { order, beta } = gaps.reduce((hardest, gap) => (gap.order > hardest.order ? gap : hardest));
  const kinds = gaps.length === 1 ? ['high', 'low'] : gaps.length === 2 ? ['DC-0', 'stop'] : ['DC-0', 'DC-1'];
  const evenOrder = amplitudes.at(-1) === 0 ? order : order + (order % 2);
  return [
    scalarMatrix(evenOrder),
    rowMatrix(gaps.map(({ middle }) => middle)),
    scalarMatrix(beta),
    kinds[Number(amplitudes[0] !== 0)],
  ];
}

export const filterDesign: readonly Builtin[] = [
  iir(
    'butter',
    [],
    "A Butterworth filter, 3 dB down at Wn (1 is fs/2). kind is 'low', 'high', 'bandpass' or 'stop'; 's' makes it analog. Three results are [z, p, k]. A form of 'sos', 'numerator' or 'denominator' gives that alone.",
    butterworth,
  ),
  iir(
    'cheby1',
    ['Rp'],
    'A Chebyshev filter with Rp dB of ripple in a passband that ends at Wn. Otherwise as butter.',
    chebyshev1,
  ),
  iir(
    'cheby2',
    ['Rs'],
    'A Chebyshev filter Rs dB down in a stopband that starts at Wn. Otherwise as butter.',
    chebyshev2,
  ),
  iir(
    'ellip',
    ['Rp', 'Rs'],
    'An elliptic filter with Rp dB of ripple up to Wn, and a stopband Rs dB down. Otherwise as butter.',
    elliptic,
  ),
  iirOrder('buttord', 'butter', 'butterworth'),
  iirOrder('cheb1ord', 'cheby1', 'chebyshev1'),
  iirOrder('cheb2ord', 'cheby2', 'chebyshev2'),
  iirOrder('ellipord', 'ellip', 'elliptic'),
  builtin(
    "fir1(n, Wn, 'kind'?, window?, 'scaling'?)",
    "An FIR filter by the window method [Hamming]. kind is as in butter, or 'DC-0' or 'DC-1' for many bands; 'noscale' leaves the gain as it falls.",
    fir1,
  ),
  builtin(
    '[n, Wn, beta, kind] = kaiserord(f, a, deviations, fs?)',
    'Estimates the arguments of fir1(n, Wn, kind, kaiser(n + 1, beta)).',
    kaiserord,
  ),
  builtin(
    "[b, ripple] = firpm(n, f, a, weights?, 'kind'?)",
    "An equiripple FIR filter with amplitudes a at the band edges f. kind is 'hilbert' or 'differentiator'.",
    (given) => {
      const { taps, ripple } = equirippleFir(...bandSpecification(given));
      return [rowMatrix(taps), scalarMatrix(ripple)];
    },
  ),
  builtin(
    "firls(n, f, a, weights?, 'kind'?)",
    'A least-squares FIR filter, specified as in firpm.',
    (given) => rowMatrix(leastSquaresFir(...bandSpecification(given))),
  ),
  builtin(
    "rcosdesign(rolloff, span, sps, 'shape'?)",
    "A raised-cosine pulse of unit energy. shape is 'sqrt' [default] or 'normal'.",
    (given) => {
      const shape = given.option('sqrt', 'normal');
      given.expectAtMost(3);
      const [span, samplesPerSymbol] = [given.integer(1, 1), given.integer(2, 1)];
      reserve(1, span * samplesPerSymbol + 1);
      spend(span * samplesPerSymbol * 200);
      return rowMatrix(raisedCosine(given.number(0), span, samplesPerSymbol, shape));
    },
  ),
];
