import { complex, conjugate, divide, ONE, type Complex } from '../complex.ts';
import { InputError } from '../input-error.ts';
import { cosPi, sinPi } from '../special-functions.ts';
import { inverseImaginarySn, jacobiCd, logNomeOf, modulusOf } from './elliptic.ts';

export const MAX_IIR_ORDER = 500;

/** An analog low-pass filter whose edge is at 1 rad/s. */
export interface Prototype {
  readonly zeros: readonly Complex[];
  readonly poles: readonly Complex[];
  readonly gainAtZero: number;
}

/** (2k − 1) / order for each pair of poles, then 1 for the real pole of an odd order. */
function fractions(order: number): number[] {
  if (!Number.isInteger(order) || order < 1 || order > MAX_IIR_ORDER) {
    throw new InputError(`The order must be a whole number from 1 to ${MAX_IIR_ORDER}, not ${order}.`);
  }
  return Array.from({ length: Math.ceil(order / 2) }, (_, k) => (2 * k + 1) / order);
}

function rootsAt(places: readonly number[], rootAt: (u: number) => Complex): Complex[] {
  return places.flatMap((u) => {
    const root = rootAt(u);
    return u === 1 ? [complex(root.re)] : [root, conjugate(root)];
  });
}

function polesOnEllipse(order: number, width: number, height: number): Complex[] {
  return rootsAt(fractions(order), (u) => complex(-width * sinPi(u / 2), height * cosPi(u / 2)));
}

function chebyshevPoles(order: number, ripple: number): Complex[] {
  const spread = Math.asinh(1 / ripple) / order;
  return polesOnEllipse(order, Math.sinh(spread), Math.cosh(spread));
}

function zerosOnAxis(order: number, heightAt: (u: number) => number): Complex[] {
  return rootsAt(
    fractions(order).filter((u) => u < 1),
    (u) => complex(0, heightAt(u)),
  );
}

/** The ε for which 1 + ε² is this power ratio. */
export function rippleFactor(decibels: number, name: string): number {
  if (!(decibels >= 1e-12 && decibels <= 1000)) {
    throw new InputError(`The ${name} must be above 0 and at most 1000 dB, not ${decibels}.`);
  }
  return Math.sqrt(Math.expm1((decibels * Math.LN10) / 10));
}

function ripplingGain(order: number, ripple: number): number {
  return order % 2 === 0 ? 1 / Math.hypot(1, ripple) : 1;
}

export function butterworth(order: number): Prototype {
  return { zeros: [], poles: polesOnEllipse(order, 1, 1), gainAtZero: 1 };
}

export function chebyshev1(order: number, passbandRipple: number): Prototype {
  const ripple = rippleFactor(passbandRipple, 'passband ripple');
  return { zeros: [], poles: chebyshevPoles(order, ripple), gainAtZero: ripplingGain(order, ripple) };
}

/** Its edge is where the stopband starts. */
export function chebyshev2(order: number, stopbandAttenuation: number): Prototype {
  const poles = chebyshevPoles(order, 1 / rippleFactor(stopbandAttenuation, 'stopband attenuation'));
  return {
    zeros: zerosOnAxis(order, (u) => 1 / cosPi(u / 2)),
    poles: poles.map((pole) => divide(ONE, pole)),
    gainAtZero: 1,
  };
}

/** The passband's ripple factor over the stopband's. */
export function discrimination(passbandRipple: number, stopbandAttenuation: number): number {
  const ratio =
    rippleFactor(passbandRipple, 'passband ripple') /
    rippleFactor(stopbandAttenuation, 'stopband attenuation');
  if (ratio >= 1) throw new InputError('The stopband attenuation must be above the passband ripple.');
  return ratio;
}

export function elliptic(order: number, passbandRipple: number, stopbandAttenuation: number): Prototype {
  const places = fractions(order);
  const ripple = rippleFactor(passbandRipple, 'passband ripple');
  const rippleNome = logNomeOf(discrimination(passbandRipple, stopbandAttenuation));
  const edgeNome = rippleNome / order;
  const selectivity = modulusOf(edgeNome);
  if (selectivity > 1 - 1e-13) {
    throw new InputError(
      'The transition band would be too narrow to compute. Lower the order, or raise the attenuation.',
    );
  }
  const offset = inverseImaginarySn(1 / ripple, rippleNome) / order;
  return {
    zeros: zerosOnAxis(order, (u) => 1 / (selectivity * jacobiCd(complex(u), edgeNome).re)),
    poles: rootsAt(places, (u) => {
      const { re, im } = jacobiCd(complex(u, -offset), edgeNome);
      return complex(-im, re);
    }),
    gainAtZero: ripplingGain(order, ripple),
  };
}
