/** A seeded stream of numbers from 0 up to 1, by Park and Miller's generator. */
export function randomStream(seed) {
  let state = (seed * 7919 + 1) % 2147483647;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

export function series(length, at) {
  return Array.from({ length }, (_, n) => at(n));
}

/** Stored integers of a word: its extremes first, and then random ones of every size. */
export function randomWords(length, signed, bits, seed) {
  const random = randomStream(seed);
  const wrap = (value) => (signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value));
  const top = 1n << BigInt(bits - 1);
  const extremes = [top, top - 1n, -1n, 0n, 1n];
  return series(length, (n) => {
    const word = wrap(
      series(Math.ceil(bits / 16), () => BigInt(Math.floor(random() * 65536))).reduce(
        (a, b) => (a << 16n) | b,
      ),
    );
    if (n < 12) return wrap(extremes[Math.floor(random() * extremes.length)]);
    return random() < 0.3 ? word >> BigInt(Math.floor(random() * bits)) : word;
  });
}

export function randomBits(length, share, seed) {
  const random = randomStream(seed);
  return series(length, () => Number(random() < share));
}

/** An input for `runBlock`, from stored integers. */
export function words(type, re, im) {
  return { type, storedRe: re.map(String), ...(im && { storedIm: im.map(String) }) };
}

export function bits(re) {
  return { type: 'boolean', re: typeof re === 'string' ? [...re].map(Number) : re };
}

export function cyclesWhere(flags) {
  return flags.flatMap((flag, n) => (flag ? [n] : []));
}

/** The cycles whose input is accepted. */
export function acceptedCycles(valid, ready) {
  return cyclesWhere(valid).filter((n) => n === 0 || ready[n - 1]);
}
