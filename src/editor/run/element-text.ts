import type { DisplayParams } from '../../blocks/instruments/display.ts';
import { type Samples, storedAt } from '../../engine/run/samples.ts';
import { type DataType, isFloat } from '../../numerics/data-type.ts';
import { formatNumber } from '../../numerics/expression/format-value.ts';

export function partText(
  samples: Samples,
  type: DataType,
  index: number,
  part: 're' | 'im',
  style: DisplayParams,
): string {
  if (style.format === 'value' || isFloat(type)) {
    // A whole number too wide for a double is still shown exactly.
    if (samples.storedRe && !isFloat(type) && type.fractionLength === 0)
      return String(storedAt(samples, type, index, part));
    return formatNumber(samples[part]?.[index] ?? 0, style.digits);
  }
  const stored = storedAt(samples, type, index, part);
  if (style.format === 'stored') return String(stored);
  const word = BigInt.asUintN(type.wordLength, stored);
  return style.format === 'hex'
    ? `0x${word
        .toString(16)
        .toUpperCase()
        .padStart(Math.ceil(type.wordLength / 4), '0')}`
    : word.toString(2).padStart(type.wordLength, '0');
}

/** One element as a Display writes it. */
export function elementText(samples: Samples, type: DataType, index: number, style: DisplayParams): string {
  const re = partText(samples, type, index, 're', style);
  if (!samples.im) return re;
  const im = partText(samples, type, index, 'im', style);
  return `${re}${im.startsWith('-') ? '' : '+'}${im}i`;
}

/** The characters to leave room for, so that a block keeps its size while its value changes. */
export function elementWidth(type: DataType, complex: boolean, { format, digits }: DisplayParams): number {
  let width = digits + 6;
  if (!isFloat(type)) {
    const decimal = Math.ceil(type.wordLength * Math.log10(2)) + 1;
    const value = type.fractionLength === 0 ? decimal : width;
    width = { value, stored: decimal, hex: Math.ceil(type.wordLength / 4) + 2, binary: type.wordLength }[
      format
    ];
  }
  return complex ? 2 * width + 1 : width;
}
