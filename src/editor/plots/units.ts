import { rateText } from '../../engine/check/index.ts';

const SECOND_UNITS = [
  ['s', 1],
  ['ms', 1e-3],
  ['µs', 1e-6],
  ['ns', 1e-9],
] as const;

export function secondsText(seconds: number, digits = 4): string {
  const [unit, scale] = SECOND_UNITS.find(([, size]) => seconds >= size || seconds === 0) ?? SECOND_UNITS[3];
  return `${Number((seconds / scale).toPrecision(digits))} ${unit}`;
}

export function hertzText(hertz: number): string {
  return `${hertz < 0 ? '−' : ''}${rateText(Number(Math.abs(hertz).toPrecision(5)))}`;
}

/** With a true minus sign, and none on a zero. */
export function signedText(value: number, decimals: number): string {
  const size = Math.abs(value).toFixed(decimals);
  return value < 0 && Number(size) !== 0 ? `−${size}` : size;
}
