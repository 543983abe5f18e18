import fc from 'fast-check';
import { OVERFLOW_MODES, ROUNDING_MODES } from '../../src/numerics/cast.ts';

/** Word lengths on both sides of each place where the representation changes. */
const EDGES = [
  1, 2, 8, 15, 16, 17, 24, 25, 31, 32, 33, 52, 53, 54, 62, 63, 64, 65, 127, 128, 129, 192, 255, 256,
];

export function fixedType(most = 256) {
  const wordLength = fc.oneof(
    fc.constantFrom(...EDGES.filter((bits) => bits <= most)),
    fc.integer({ min: 1, max: most }),
  );
  const fractionOf = (bits) =>
    fc.oneof(
      { weight: 12, arbitrary: fc.integer({ min: -4, max: bits + 4 }) },
      fc.integer({ min: -most, max: most }),
    );
  return fc
    .tuple(fc.boolean(), wordLength)
    .chain(([signed, bits]) => fractionOf(bits).map((fraction) => ({ signed, bits, fraction })));
}

export const typeText = ({ signed, bits, fraction }) => `fixdt(${Number(signed)},${bits},${fraction})`;

/** Stored integers as text: the extremes, values near a power of two (so ties), and any other. */
export function storedInteger({ signed, bits }) {
  const limit = 1n << BigInt(signed ? bits - 1 : bits);
  const [min, max] = [signed ? -limit : 0n, limit - 1n];
  const nearTie = fc
    .tuple(fc.bigInt(-9n, 9n), fc.nat(bits), fc.bigInt(-1n, 1n))
    .map(([multiple, shift, nudge]) =>
      BigInt[signed ? 'asIntN' : 'asUintN'](bits, (multiple << BigInt(shift)) + nudge),
    );
  return fc.oneof(fc.constantFrom(min, max, 0n), nearTie, fc.bigInt(min, max)).map(String);
}

const nearHalf = fc
  .tuple(fc.integer({ min: -600, max: 600 }), fc.integer({ min: -70, max: 70 }))
  .map(([n, e]) => n * 2 ** e);

export const anyDouble = fc.oneof(
  fc.double(),
  nearHalf,
  fc.double({ min: -4, max: 4, noNaN: true }),
  fc.integer({ min: -64, max: 64 }).map((n) => n / 8),
  fc.constantFrom(
    NaN,
    Infinity,
    -Infinity,
    0.49999999999999994,
    -0.49999999999999994,
    2 ** 63,
    -(2 ** 63),
    2 ** 64,
    5e-324,
  ),
);

export const castingParams = fc.record({
  rounding: fc.constantFrom(...ROUNDING_MODES),
  overflow: fc.constantFrom(...OVERFLOW_MODES, 'wrap', 'saturate', 'wrap', 'saturate', 'wrap', 'saturate'),
});

export function anyTypeText(most = 256) {
  return fc.oneof(
    { weight: 5, arbitrary: fixedType(most).map(typeText) },
    fc.constantFrom('double', 'single', 'boolean'),
  );
}

/** An input for `blockModel`, of a fixed-point type or any other, real or complex. */
export function inputSignal({ steps, most = 256, shape = [1, 1], fixedOnly = false }) {
  const exactly = (element, length) => fc.array(element, { minLength: length, maxLength: length });
  const samples = (element) =>
    exactly(shape[0] * shape[1] === 1 ? element : exactly(exactly(element, shape[1]), shape[0]), steps);
  const parts = (type, element, [re, im]) =>
    fc
      .tuple(samples(element), fc.option(samples(element), { freq: 2 }), fc.boolean())
      .map(([real, imaginary, wanted]) => ({
        type,
        [re]: real,
        ...(imaginary && wanted && type !== 'boolean' && { [im]: imaginary }),
      }));
  const stored = fixedType(most).chain((type) =>
    parts(typeText(type), storedInteger(type), ['storedRe', 'storedIm']),
  );
  const floating = fc
    .constantFrom('double', 'double', 'single', 'boolean')
    .chain((type) => parts(type, anyDouble, ['re', 'im']));
  return fixedOnly ? stored : fc.oneof({ weight: 3, arbitrary: stored }, floating);
}
