import {
  add,
  complex,
  conjugate,
  divide,
  magnitude,
  multiply,
  ONE,
  scale,
  squareRoot,
  subtract,
  type Complex,
} from '../complex.ts';
import { InputError } from '../input-error.ts';
import { checkEdges, type BandKind } from './bands.ts';
import type { ZerosPolesGain } from './forms.ts';
import type { Prototype } from './prototypes.ts';

type Roots = Pick<ZerosPolesGain, 'zeros' | 'poles'>;

function repeated(count: number, ...roots: readonly Complex[]): Complex[] {
  return Array.from({ length: count }, () => roots).flat();
}

/** The two s for which s + centre²/s = sum, with conjugates exact and side by side. */
function splitAround(sum: Complex, centre: number): Complex[] {
  if (sum.im < 0) return [];
  const half = scale(sum, 0.5);
  const spread = squareRoot(subtract(multiply(half, half), complex(centre * centre)));
  const [far] = [add(half, spread), subtract(half, spread)].sort((p, q) => magnitude(q) - magnitude(p));
  const near = divide(complex(centre * centre), far);
  if (sum.im > 0) return [far, conjugate(far), near, conjugate(near)];
  return [far, far.im === 0 ? near : conjugate(far)];
}

/** Moves the prototype's roots to the band. Zeros at infinity are left out. */
function moveToBand({ zeros, poles }: Roots, kind: BandKind, edges: readonly number[]): Roots {
  const isBand = edges.length === 2;
  const width = isBand ? edges[1] - edges[0] : edges[0];
  const centre = Math.sqrt(edges[0] * edges[edges.length - 1]);
  const move = (root: Complex): Complex[] => {
    const moved = kind === 'low' || kind === 'bandpass' ? scale(root, width) : divide(complex(width), root);
    return isBand ? splitAround(moved, centre) : [moved];
  };
  const fromInfinity = {
    low: [],
    high: [complex(0)],
    bandpass: [complex(0)],
    stop: [complex(0, centre), complex(0, -centre)],
  };
  return {
    zeros: [...zeros.flatMap(move), ...repeated(poles.length - zeros.length, ...fromInfinity[kind])],
    poles: poles.flatMap(move),
  };
}

function bilinear(s: Complex): Complex {
  return divide(add(ONE, s), subtract(ONE, s));
}

/** The gain that gives the response this size at `point`. Alternating the factors keeps it in range. */
function withGain({ zeros, poles }: Roots, size: number, point: Complex | undefined): ZerosPolesGain {
  const distance = (root?: Complex): number => (root && point ? magnitude(subtract(point, root)) : 1);
  const gain = poles.reduce((product, pole, k) => product * (distance(pole) / distance(zeros[k])), size);
  if (!(gain > 1e-305 && gain < Infinity)) throw new InputError('The gain is out of range. Lower the order.');
  return { zeros, poles, gain };
}

/**
 * Turns a prototype into a filter. Two edges double its order. A digital filter's edges are fractions of the
 * Nyquist frequency, and the bilinear transform is prewarped to meet them.
 */
export function designIir(
  prototype: Prototype,
  edges: readonly number[],
  kind: BandKind = edges.length === 2 ? 'bandpass' : 'low',
  isAnalog = false,
): ZerosPolesGain {
  const wanted = kind === 'low' || kind === 'high' ? 1 : 2;
  if (edges.length !== wanted) {
    throw new InputError(
      `A '${kind}' filter takes ${wanted === 1 ? 'one cut-off' : 'two cut-offs, as [low high]'}.`,
    );
  }
  checkEdges(edges, isAnalog);
  const warped = isAnalog ? edges : edges.map((edge) => Math.tan((Math.PI * edge) / 2));
  const analog = moveToBand(prototype, kind, warped);
  // Where the prototype's frequency 0 has gone; for a high-pass filter, to infinity.
  const passed =
    kind === 'high' ? undefined : complex(0, kind === 'bandpass' ? Math.sqrt(warped[0] * warped[1]) : 0);
  if (isAnalog) return withGain(analog, prototype.gainAtZero, passed);
  const zeros = [
    ...analog.zeros.map(bilinear),
    ...repeated(analog.poles.length - analog.zeros.length, complex(-1)),
  ];
  return withGain(
    { zeros, poles: analog.poles.map(bilinear) },
    prototype.gainAtZero,
    passed ? bilinear(passed) : complex(-1),
  );
}
