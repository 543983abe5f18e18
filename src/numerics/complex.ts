/** Arithmetic on single complex numbers, with MATLAB's principal values. */
export interface Complex {
  readonly re: number;
  readonly im: number;
}

export function complex(re: number, im = 0): Complex {
  return { re, im };
}

export const ONE = complex(1);

export function add(a: Complex, b: Complex): Complex {
  return complex(a.re + b.re, a.im + b.im);
}

export function subtract(a: Complex, b: Complex): Complex {
  return complex(a.re - b.re, a.im - b.im);
}

export function negate(z: Complex): Complex {
  return complex(-z.re, -z.im);
}

export function conjugate(z: Complex): Complex {
  return complex(z.re, -z.im);
}

export function scale(z: Complex, factor: number): Complex {
  return complex(z.re * factor, z.im === 0 ? 0 : z.im * factor);
}

export function multiply(a: Complex, b: Complex): Complex {
  if (b.im === 0) return scale(a, b.re);
  if (a.im === 0) return scale(b, a.re);
  return complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
}

/** Smith's method, which does not square the divisor and so does not overflow early. */
export function divide(a: Complex, b: Complex): Complex {
  if (b.im === 0) return complex(a.re / b.re, a.im === 0 ? 0 : a.im / b.re);
  if (Math.abs(b.re) >= Math.abs(b.im)) {
    const ratio = b.im / b.re;
    const divisor = b.re + b.im * ratio;
    return complex((a.re + a.im * ratio) / divisor, (a.im - a.re * ratio) / divisor);
  }
  const ratio = b.re / b.im;
  const divisor = b.re * ratio + b.im;
  return complex((a.re * ratio + a.im) / divisor, (a.im * ratio - a.re) / divisor);
}

export function magnitude(z: Complex): number {
  const squared = z.re * z.re + z.im * z.im;
  return squared > 1e-290 && squared < 1e290 ? Math.sqrt(squared) : Math.hypot(z.re, z.im);
}

/** Adding 0 clears a negative zero, so that the negative real axis always has the phase +π. */
export function phase(z: Complex): number {
  return Math.atan2(z.im + 0, z.re);
}

export function polar(radius: number, angle: number): Complex {
  return angle === 0 ? complex(radius) : complex(radius * Math.cos(angle), radius * Math.sin(angle));
}

export function squareRoot(z: Complex): Complex {
  if (z.im === 0) return z.re < 0 ? complex(0, Math.sqrt(-z.re)) : complex(Math.sqrt(z.re));
  const larger = Math.sqrt(magnitude(z) / 2 + Math.abs(z.re) / 2);
  const smaller = Math.abs(z.im) / (2 * larger);
  const sign = Math.sign(z.im);
  return z.re >= 0 ? complex(larger, sign * smaller) : complex(smaller, sign * larger);
}

export function exponential(z: Complex): Complex {
  return polar(Math.exp(z.re), z.im);
}

export function logarithm(z: Complex): Complex {
  return complex(Math.log(magnitude(z)), phase(z));
}

export function sine(z: Complex): Complex {
  return complex(Math.sin(z.re) * Math.cosh(z.im), Math.cos(z.re) * Math.sinh(z.im));
}

export function cosine(z: Complex): Complex {
  return complex(Math.cos(z.re) * Math.cosh(z.im), -Math.sin(z.re) * Math.sinh(z.im));
}

/** `**`, except that 1^Inf is 1, as in C, and powers of ten equal their literals, which V8's may not. */
export function realPower(base: number, exponent: number): number {
  if (base === 10 && Number.isInteger(exponent) && Math.abs(exponent) < 400) return Number(`1e${exponent}`);
  return Math.abs(base) === 1 && Math.abs(exponent) === Infinity ? 1 : base ** exponent;
}

/** Whether a real base and exponent have a real power. */
export function hasRealPower(base: number, exponent: number): boolean {
  return !(base < 0) || !Number.isFinite(exponent) || Number.isInteger(exponent);
}

export function power(base: Complex, exponent: Complex): Complex {
  if (exponent.im !== 0) {
    if (base.re === 0 && base.im === 0 && exponent.re > 0) return complex(0);
    return exponential(multiply(exponent, logarithm(base)));
  }
  const n = exponent.re;
  if (base.im === 0 && hasRealPower(base.re, n)) return complex(realPower(base.re, n));
  if (!Number.isInteger(n) || Math.abs(n) > 2 ** 31) return polar(magnitude(base) ** n, phase(base) * n);
  // Squaring keeps 1i^2 exactly -1.
  let result = ONE;
  for (let rest = Math.abs(n), square = base; rest > 0; rest = Math.floor(rest / 2)) {
    if (rest % 2 === 1) result = multiply(result, square);
    square = multiply(square, square);
  }
  return n < 0 ? divide(ONE, result) : result;
}
