import { DOUBLE, isFloat } from '../../numerics/data-type.ts';
import { type Builder, indexType, type Scalar } from '../../engine/ir/builder.ts';
import { signalSpec } from '../../engine/signal-spec.ts';
import { complexMagnitude } from './elementary.ts';

/** In double, whatever the type. */
export function magnitude(k: Builder, z: Scalar): Scalar {
  return complexMagnitude(k, k.narrow(z, DOUBLE));
}

export function absolute(k: Builder, z: Scalar): Scalar {
  return z.im ? complexMagnitude(k, z) : k.abs(z);
}

export function squareRoot(k: Builder, z: Scalar): Scalar {
  const [x, y] = [k.re(z), k.im(z)];
  const larger = k.math('sqrt', k.add(k.mul(k.abs(x), 0.5), k.mul(absolute(k, z), 0.5)));
  const smaller = k.select(y, k.div(k.abs(y), k.mul(larger, 2)), 0);
  const left = k.less(x, 0);
  const height = k.select(left, larger, smaller);
  return k.complex(k.select(left, smaller, larger), k.select(k.less(y, 0), k.neg(height), height));
}

export function exponential(k: Builder, z: Scalar): Scalar {
  const [size, y] = [k.math('exp', k.re(z)), k.im(z)];
  return k.complex(k.mul(size, k.math('cos', y)), k.select(y, k.mul(size, k.math('sin', y)), 0));
}

export function sign(k: Builder, x: Scalar): Scalar {
  const unit = k.sub(k.less(0, x), k.less(x, 0));
  return isFloat(x.type) ? k.select(k.equal(x, x), unit, x) : unit;
}

export function roundHalfAway(k: Builder, x: Scalar): Scalar {
  const whole = k.math('trunc', x);
  return k.select(k.lessOrEqual(0.5, k.abs(k.sub(x, whole))), k.add(whole, sign(k, x)), whole);
}

/** More than the doublings from the least double to the greatest. */
const DOUBLINGS = indexType(2100);

/** What is left of one magnitude after dividing by another. It is long division, in which every step is exact. */
function leftOver(k: Builder, top: Scalar, bottom: Scalar): Scalar {
  const [rest, step] = [top, bottom].map((start) => {
    const variable = k.scratch(signalSpec(top.type));
    variable.set(start);
    return variable;
  });
  const count = k.narrow(
    k.add(k.sub(k.math('log2', top), k.math('log2', bottom)), 2),
    DOUBLINGS,
    'floor',
    'saturate',
  );
  k.loop(count, () => {
    const doubled = k.scale(step.at(), 1);
    step.set(k.select(k.lessOrEqual(doubled, top), doubled, step.at()));
  });
  k.loop(count, () => {
    const fits = k.and(k.lessOrEqual(bottom, step.at()), k.lessOrEqual(step.at(), rest.at()));
    rest.set(k.select(fits, k.sub(rest.at(), step.at()), rest.at()));
    step.set(k.scale(step.at(), -1));
  });
  return k.select(k.and(k.less(0, bottom), k.less(top, Infinity)), rest.at(), NaN);
}

/** With the sign of x. As in MATLAB, a quotient that is whole but for rounding leaves nothing over. */
export function remainder(k: Builder, x: Scalar, y: Scalar): Scalar {
  const [top, bottom] = [k.abs(x), k.abs(y)];
  const quotient = k.div(top, bottom);
  const miss = k.abs(k.sub(quotient, k.math('rint', quotient)));
  const tolerance = k.scale(quotient, x.type.kind === 'single' ? -23 : -52);
  const nearlyWhole = k.and(k.less(k.math('floor', bottom), bottom), k.lessOrEqual(miss, tolerance));
  const size = leftOver(k, top, bottom);
  return k.select(nearlyWhole, 0, k.select(k.less(x, 0), k.sub(0, size), size));
}

/** With the sign of y, and x itself if y is 0. */
export function modulo(k: Builder, x: Scalar, y: Scalar): Scalar {
  const rest = remainder(k, x, y);
  const opposite = k.less(k.mul(sign(k, rest), sign(k, y)), 0);
  return k.select(y, k.select(opposite, k.add(rest, y), rest), x);
}
