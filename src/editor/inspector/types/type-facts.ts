// What a data type can hold, in words and numbers.
import { toFloat } from '../../../numerics/cast.ts';
import {
  fitsInDouble,
  isFloat,
  storedRange,
  type DataType,
  type FixedType,
} from '../../../numerics/data-type.ts';
import { formatNumber } from '../../../numerics/expression/format-value.ts';

/** A stretch of a word's bits, from the most significant down. `gap` is the places between the word and a binary point outside it. */
export interface BitRun {
  readonly kind: 'sign' | 'integer' | 'exponent' | 'fraction' | 'gap' | 'point';
  readonly bits: number;
}

const FLOATS = {
  double: { exponent: 11, fraction: 52, most: '1.79769e308', digits: 16 },
  single: { exponent: 8, fraction: 23, most: '3.40282e38', digits: 7 },
};

export function powerText(exponent: number): string {
  return `2${[...String(exponent)].map((digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)] ?? '⁻').join('')}`;
}

function limitsOf(type: FixedType): string[] {
  const { signed, wordLength, fractionLength } = type;
  if (!fitsInDouble(type)) {
    const top = powerText(wordLength - fractionLength - Number(signed));
    return [signed ? `-${top}` : '0', `${top} − ${fractionLength === 0 ? 1 : powerText(-fractionLength)}`];
  }
  // Enough digits that the greatest value does not round up to the power of two above it.
  const digits = Math.max(6, Math.ceil(wordLength * Math.log10(2)) + 1);
  const { low, high } = storedRange(type);
  return [low, high].map((stored) => formatNumber(toFloat(stored, fractionLength), digits));
}

export function rangeText(type: DataType): string {
  return isFloat(type) ? `±${FLOATS[type.kind].most}` : limitsOf(type).join(' to ').replace(/^-/, '−');
}

export function resolutionText(type: DataType): string {
  if (isFloat(type)) return `about ${FLOATS[type.kind].digits} digits`;
  const exponent = -type.fractionLength;
  if (exponent === 0) return '1';
  return powerText(exponent) + (Math.abs(exponent) > 1000 ? '' : ` = ${formatNumber(2 ** exponent, 6)}`);
}

export function bitRuns(type: DataType): BitRun[] {
  if (isFloat(type)) {
    const { exponent, fraction } = FLOATS[type.kind];
    return [
      { kind: 'sign', bits: 1 },
      { kind: 'exponent', bits: exponent },
      { kind: 'fraction', bits: fraction },
    ];
  }
  const { wordLength, fractionLength } = type;
  const sign: BitRun = { kind: 'sign', bits: Number(type.signed) };
  const point: BitRun = { kind: 'point', bits: 0 };
  const fraction = Math.min(Math.max(fractionLength, 0), wordLength - sign.bits);
  const runs: BitRun[] =
    fractionLength >= wordLength
      ? [point, { kind: 'gap', bits: fractionLength - wordLength }, sign]
      : [
          sign,
          { kind: 'integer', bits: wordLength - sign.bits - fraction },
          { kind: 'gap', bits: -fractionLength },
          point,
        ];
  return [...runs, { kind: 'fraction', bits: fraction } as const].filter(
    (run) => run === point || run.bits > 0,
  );
}
