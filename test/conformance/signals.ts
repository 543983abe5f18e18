import { expect, flat, largest, matrixAt, minus, size } from './values.ts';

/** [signed, word length, fraction length], or the name itself for double, single and boolean. */
function parseType(name) {
  let m;
  if ((m = /^fixdt\((\d),(\d+),(-?\d+)\)$/.exec(name))) return m.slice(1).map(Number);
  if ((m = /^(u?)int(\d+)$/.exec(name))) return [m[1] ? 0 : 1, +m[2], 0];
  if ((m = /^([su])fix(\d+)(?:_E(n?)(\d+))?$/.exec(name)))
    return [m[1] === 's' ? 1 : 0, +m[2], m[3] ? +m[4] : 0 - (m[4] ?? 0)];
  return name;
}

function compareStored(want, got) {
  const wantFraction = want.fractionLength ?? parseType(want.type)[2];
  expect(got.storedRe, `is ${got.type}, without stored integers`);
  const gotFraction = parseType(got.type)[2];
  const common = Math.max(wantFraction, gotFraction);
  for (const part of ['storedRe', 'storedIm'].filter((key) => want[key])) {
    const values = flat(got[part]);
    flat(want[part]).forEach((v, i) => {
      const same =
        BigInt(v) << BigInt(common - wantFraction) === BigInt(values[i]) << BigInt(common - gotFraction);
      expect(same, `${part}[${i}] is ${values[i]} / 2^${gotFraction}, not ${v} / 2^${wantFraction}`);
    });
  }
}

/** Stored integers are strings, fit the type that the signal claims, and agree with its values. */
function checkStoredForm(got) {
  const [signed, word, fraction] = parseType(got.type);
  expect(!got.type.startsWith('fixdt'), 'does not use the sfix, ufix or int name of its type');
  for (const [stored, values] of [
    [got.storedRe, got.re],
    [got.storedIm, got.im],
  ].filter(([, part]) => part)) {
    const shown = flat(values);
    flat(stored).forEach((v, i) => {
      expect(
        typeof v === 'string' && BigInt[signed ? 'asIntN' : 'asUintN'](word, BigInt(v)) === BigInt(v),
        `${v} is no stored integer of ${got.type}`,
      );
      expect(shown[i] === Number(v) * 2 ** -fraction, `value ${i} disagrees with its stored integer`);
    });
  }
}

function compareValues(want, got, tolerance) {
  want.re.forEach((_, step) => {
    const wanted = matrixAt(want, step).flat();
    const found = matrixAt(want.realPartOnly ? { re: got.re } : got, step).flat();
    const scale =
      largest(want.shape.join() === '1,1' ? want.re.flatMap((_, k) => matrixAt(want, k)[0]) : wanted) || 1;
    wanted.forEach((v, i) => {
      if (want.match === 'set')
        found.push(...found.splice(i).sort((a, b) => size(minus(a, v)) - size(minus(b, v))));
      let error = !Number.isFinite(v[0]) && Object.is(v[0], found[i][0]) ? 0 : size(minus(found[i], v));
      if (want.period) error = Math.min(error, Math.abs(error - want.period));
      const bound =
        {
          within: want.bounds?.[step],
          each: tolerance * size(v),
          close: tolerance * scale,
          set: tolerance * scale,
        }[want.match] ?? 0;
      expect(error <= bound, `step ${step}, element ${i} is (${found[i]}), not (${v}) within ${bound}`);
    });
  });
}

export function compareSignal(want, got, tolerance) {
  expect(got, 'is missing');
  expect(String(got.shape) === String(want.shape), `has shape ${got.shape}, not ${want.shape}`);
  if (want.type)
    expect(
      String(parseType(got.type)) === String(parseType(want.type)),
      `has type ${got.type}, not ${want.type}`,
    );
  if (want.sampleRate)
    expect(
      Math.abs(got.sampleRate / want.sampleRate - 1) < 1e-12,
      `has rate ${got.sampleRate}, not ${want.sampleRate}`,
    );
  if (want.real) expect(!got.im, 'is complex');
  if (Array.isArray(parseType(got.type))) checkStoredForm(got);
  if (want.match === 'shape') return;
  if (want.match === 'within' && 'fractionLength' in want)
    expect(parseType(got.type)[2] === want.fractionLength, `has type ${got.type}`);
  const steps = (want.re ?? want.storedRe).length;
  expect(got.re.length === steps, `has ${got.re.length} samples, not ${steps}`);
  if (!want.realPartOnly)
    expect(!got.im === !(want.im ?? want.storedIm), got.im ? 'is complex' : 'is not complex');
  if (want.storedRe) compareStored(want, got);
  else compareValues(want, got, tolerance);
}
