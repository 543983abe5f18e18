import { shapeText, sizeOf, type Matrix } from '../matrix.ts';
import { isLogical, type Value } from './values.ts';

const MOST_SHOWN = 9;
const SHOWN_OF_LARGE = 4;

export function formatNumber(x: number, digits: number): string {
  if (Math.abs(x) === Infinity) return x > 0 ? 'Inf' : '-Inf';
  if (Number.isSafeInteger(x)) return String(x);
  const rounded = Number(x.toPrecision(digits));
  return Math.abs(x) < 1e-4 || Math.abs(x) > 1e15 ? rounded.toExponential() : String(rounded);
}

function formatElement(matrix: Matrix, index: number, digits: number): string {
  if (isLogical(matrix)) return String(matrix.re[index] !== 0);
  const [re, im] = [matrix.re[index], matrix.im?.[index] ?? 0];
  if (im === 0) return formatNumber(re, digits);
  const imaginary = `${formatNumber(im, digits)}i`;
  return re === 0 ? imaginary : `${formatNumber(re, digits)}${im < 0 ? '' : '+'}${imaginary}`;
}

/** A short, rounded view of a value. */
export function formatValue(value: Value): string {
  if (typeof value === 'string') return `'${value.length > 60 ? `${value.slice(0, 60)}…` : value}'`;
  const { rows, columns } = value;
  if (sizeOf(value) === 0) return rows + columns === 0 ? '[]' : `[] (${shapeText(value)})`;
  if (sizeOf(value) === 1) return formatElement(value, 0, 6);
  const isWhole = sizeOf(value) <= MOST_SHOWN;
  let text = '';
  for (let k = 0; k < (isWhole ? sizeOf(value) : SHOWN_OF_LARGE); k++) {
    if (k > 0) text += k % columns === 0 ? '; ' : ' ';
    text += formatElement(value, Math.floor(k / columns) + (k % columns) * rows, 4);
  }
  return isWhole ? `[${text}]` : `[${text} …] (${shapeText(value)})`;
}
