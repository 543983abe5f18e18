import { InputError } from '../input-error.ts';
import { checkEdges } from './bands.ts';
import { logNomeOf } from './elliptic.ts';
import { discrimination, rippleFactor } from './prototypes.ts';

export type IirFamily = 'butterworth' | 'chebyshev1' | 'chebyshev2' | 'elliptic';

/** Edges are fractions of the Nyquist frequency, or rad/s if analog; the levels are in dB. */
export interface Tolerances {
  readonly passband: readonly number[];
  readonly stopband: readonly number[];
  readonly ripple: number;
  readonly attenuation: number;
  readonly isAnalog: boolean;
}

/** The least order that meets the tolerances, and the edges to design it with. */
export function leastIirOrder(
  family: IirFamily,
  tolerances: Tolerances,
): { order: number; edges: readonly number[] } {
  const { passband, stopband, ripple, attenuation, isAnalog } = tolerances;
  if (passband.length !== stopband.length || passband.length > 2)
    throw new InputError('Give one edge for each band, or two for each.');
  const [pass, stop] = [passband, stopband].map((edges) => {
    checkEdges(edges, isAnalog);
    return edges.map((edge) => (isAnalog ? edge : Math.tan((Math.PI * edge) / 2)));
  });
  const isBand = pass.length === 2;
  const isInverted = isBand ? stop[0] > pass[0] : stop[0] < pass[0];
  const toPrototype = (w: number): number =>
    isBand ? Math.abs(w - (pass[0] * pass[1]) / w) / (pass[1] - pass[0]) : w / pass[0];
  const stopEdge = Math.min(...stop.map((w) => toPrototype(w) ** (isInverted ? -1 : 1)));
  if (!(stopEdge > 1) || (isBand && !isInverted && stop[1] < pass[1])) {
    throw new InputError('The passband and the stopband overlap. Leave a gap between them.');
  }
  const ratio = discrimination(ripple, attenuation);
  const chebyshev = Math.acosh(1 / ratio) / Math.acosh(stopEdge);
  const exact = {
    butterworth: -Math.log(ratio) / Math.log(stopEdge),
    chebyshev1: chebyshev,
    chebyshev2: chebyshev,
    elliptic: logNomeOf(ratio) / logNomeOf(1 / stopEdge),
  };
  const order = Math.ceil(exact[family]);
  if (family !== 'butterworth') return { order, edges: family === 'chebyshev2' ? stopband : passband };

  // The half-power edge that meets the stopband exactly, as MATLAB chooses it.
  const halfPower =
    (stopEdge / rippleFactor(attenuation, 'stopband attenuation') ** (1 / order)) ** (isInverted ? -1 : 1);
  const halfWidth = (halfPower * (pass[1] - pass[0])) / 2;
  const edges = isBand
    ? [-halfWidth, halfWidth].map((side) => side + Math.sqrt(halfWidth ** 2 + pass[0] * pass[1]))
    : [halfPower * pass[0]];
  return { order, edges: isAnalog ? edges : edges.map((w) => (2 / Math.PI) * Math.atan(w)) };
}

/** Kaiser's estimates for a windowed filter. The transition's width is a fraction of the Nyquist frequency. */
export function kaiserOrder(attenuation: number, transition: number): { order: number; beta: number } {
  const excess = Math.max(0, attenuation - 21);
  const beta = attenuation > 50 ? 0.1102 * (attenuation - 8.7) : 0.5842 * excess ** 0.4 + 0.07886 * excess;
  return { order: Math.max(1, Math.ceil((attenuation - 7.95) / (2.285 * Math.PI * transition))), beta };
}
