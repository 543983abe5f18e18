import { add, cosine, divide, multiply, ONE, scale, type Complex } from '../complex.ts';

// Jacobi's elliptic functions, by Landen's transformation. A modulus is given by the logarithm of its nome,
// which stays accurate when the modulus is very near 0 or 1, and which the degree equation simply divides.

function arithmeticGeometricMean(a: number, b: number): number {
  for (let step = 0; step < 40; step++) [a, b] = [(a + b) / 2, Math.sqrt(a * b)];
  return a;
}

export function logNomeOf(modulus: number): number {
  const complement = Math.sqrt((1 - modulus) * (1 + modulus));
  return (-Math.PI * arithmeticGeometricMean(1, complement)) / arithmeticGeometricMean(1, modulus);
}

export function modulusOf(logNome: number): number {
  let product = 1;
  for (let n = 1; (2 * n - 1) * logNome > -40; n++) {
    product *= (1 + Math.exp(2 * n * logNome)) / (1 + Math.exp((2 * n - 1) * logNome));
  }
  return Math.min(1, 4 * Math.exp(logNome / 2) * product ** 4);
}

/** Each step squares the nome, until the modulus vanishes. */
function descendingModuli(logNome: number): number[] {
  const moduli: number[] = [];
  for (let next = 2 * logNome; next > -1500; next *= 2) moduli.push(modulusOf(next));
  return moduli;
}

/** cd(u K), where K is the quarter period. */
export function jacobiCd(u: Complex, logNome: number): Complex {
  return descendingModuli(logNome).reduceRight(
    (w, k) => divide(scale(w, 1 + k), add(ONE, multiply(scale(w, k), w))),
    cosine(scale(u, Math.PI / 2)),
  );
}

/** The v for which sn(i v K) = i y. */
export function inverseImaginarySn(y: number, logNome: number): number {
  let previous = modulusOf(logNome);
  for (const k of descendingModuli(logNome)) {
    y = (2 * y) / ((1 + k) * (1 + Math.hypot(1, previous * y)));
    previous = k;
  }
  return (2 / Math.PI) * Math.asinh(y);
}
