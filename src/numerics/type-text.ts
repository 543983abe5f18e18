import {
  BOOLEAN,
  type DataType,
  DOUBLE,
  fixed,
  MAX_FRACTION_LENGTH,
  MAX_WORD_LENGTH,
  SINGLE,
} from './data-type.ts';
import { evaluate, type Scope } from './expression/index.ts';
import { withPlainSymbols } from './expression/lexer.ts';
import { InputError } from './input-error.ts';

/** `fixdt([],16,0)` leaves the sign open, and `fixdt(1,16)` the fraction length. */
export interface OpenType {
  readonly kind: 'open';
  readonly signed?: boolean;
  readonly wordLength: number;
  readonly fractionLength?: number;
}

const NAMED_TYPES = new Map<string, DataType>([
  ['double', DOUBLE],
  ['single', SINGLE],
  ['boolean', BOOLEAN],
]);

function checked(
  signed: boolean | undefined,
  wordLength: number,
  fractionLength?: number,
): DataType | OpenType {
  if (!Number.isInteger(wordLength) || wordLength < 1 || wordLength > MAX_WORD_LENGTH) {
    throw new InputError(
      `The word length is ${wordLength}. Use a whole number from 1 to ${MAX_WORD_LENGTH}.`,
    );
  }
  if (fractionLength === undefined) return { kind: 'open', signed, wordLength };
  if (!Number.isInteger(fractionLength) || Math.abs(fractionLength) > MAX_FRACTION_LENGTH) {
    throw new InputError(
      `The fraction length is ${fractionLength}. Use a whole number within ±${MAX_FRACTION_LENGTH}.`,
    );
  }
  // Adding zero turns −0 into 0.
  if (signed === undefined) return { kind: 'open', wordLength, fractionLength: fractionLength + 0 };
  return fixed(signed, wordLength, fractionLength + 0);
}

function splitArguments(text: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const character of text) {
    if ('(['.includes(character)) depth++;
    if (')]'.includes(character)) depth--;
    if (character === ',' && depth === 0) parts.push('');
    else parts[parts.length - 1] += character;
  }
  return parts;
}

function parseFixdt(argumentText: string, scope: Scope): DataType | OpenType {
  const parts = splitArguments(argumentText);
  if (parts.length < 2 || parts.length > 3) {
    throw new InputError('Write fixdt(signed, word length, fraction length), such as fixdt(1,16,15).');
  }
  const [signed, wordLength, fractionLength] = parts.map((part, i) => {
    const value = evaluate(part, scope);
    if (
      typeof value !== 'string' &&
      !value.im &&
      (value.re.length === 1 || (i === 0 && value.re.length === 0))
    ) {
      return value.re.at(0);
    }
    throw new InputError(`Argument ${i + 1} of fixdt must be one real number.`);
  });
  if (signed !== undefined && signed !== 0 && signed !== 1) {
    throw new InputError(
      'The first argument of fixdt is 1 for signed, 0 for unsigned, or [] to follow the input.',
    );
  }
  return checked(signed === undefined ? undefined : signed === 1, wordLength ?? 0, fractionLength);
}

/** Reads any spelling of a data type. It gives undefined for text that looks like none of them. */
export function parseType(written: string, scope: Scope = new Map()): DataType | OpenType | undefined {
  const text = withPlainSymbols(written).trim();
  let match = /^fixdt\s*\((.*)\)$/s.exec(text);
  if (match) return parseFixdt(match[1], scope);
  match = /^(u?)int(8|16|32|64)$/.exec(text);
  if (match) return fixed(!match[1], Number(match[2]));
  match = /^([su])fix(\d+)(?:_E(n?)(\d+))?$/.exec(text);
  if (match) return checked(match[1] === 's', Number(match[2]), Number(match[4] ?? 0) * (match[3] ? 1 : -1));
  match = /^<(\+\/-|±|\+),(\d+),(-?\d+)>$/.exec(text.replace(/\s/g, ''));
  if (match) return checked(match[1] !== '+', Number(match[2]), Number(match[2]) - Number(match[3]));
  match = /^Q(\d+)$/.exec(text);
  if (match) return checked(true, Number(match[1]) + 1, Number(match[1]));
  return NAMED_TYPES.get(text);
}
