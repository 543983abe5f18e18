import {
  bestPrecision,
  OVERFLOW_MODES,
  type OverflowMode,
  ROUNDING_MODES,
  type RoundingMode,
} from '../numerics/cast.ts';
import {
  type DataType,
  fixed,
  floatTypeOf,
  isFloat,
  MAX_FRACTION_LENGTH,
  MAX_WORD_LENGTH,
} from '../numerics/data-type.ts';
import type { Scope } from '../numerics/expression/index.ts';
import { InputError } from '../numerics/input-error.ts';
import type { Matrix } from '../numerics/matrix.ts';
import { type OpenType, parseType } from '../numerics/type-text.ts';
import { BlockError } from './diagnostic.ts';
import { choice, type ParamInfo, type ParamSpec } from './params.ts';

export type TypeRule = 'auto' | 'input' | 'product' | 'accumulator';

/** A parsed type parameter, which the block's inputs turn into a data type. */
export interface TypeSetting {
  readonly parameter: string;
  readonly value: DataType | OpenType | TypeRule;
  /** Lets a tool learn what the setting comes to inside the block, and which constants it has to hold. */
  readonly onResolve?: (type: SetType, constants?: Matrix) => void;
}

/** A data type that knows which parameter set it. */
export type SetType = DataType & { readonly parameter: string };

/** What the rules stand for in one block. */
export interface TypeRules {
  /** The types of the block's data inputs, in port order. */
  readonly inputs: readonly DataType[];
  /** Full precision. */
  readonly auto: DataType;
  readonly product?: DataType;
  readonly accumulator?: DataType;
}

const SPELLINGS = 'double, single, boolean, int16, fixdt(1,16,15), sfix16_En15 or Q15';
const BOOLEAN_COEFFICIENT_BITS = 16;

/** A type parameter. It takes `auto` and `input` unless `rules` says otherwise. */
export function dataType(
  initial: string,
  info: ParamInfo & { readonly rules?: readonly TypeRule[] },
): ParamSpec<TypeSetting> {
  const { rules = ['auto', 'input'] } = info;
  const parse = (written: unknown, scope: Scope, parameter: string): TypeSetting => {
    // A name in the context may hold a type's text, so that many blocks can share one.
    const named = typeof written === 'string' ? scope.get(written.trim()) : undefined;
    const text = typeof named === 'string' ? named : typeof written === 'string' ? written : '';
    const value = rules.find((rule) => rule === text.trim()) ?? parseType(text, scope);
    if (value !== undefined) return { parameter, value };
    const orRule = rules.length > 0 ? `, or a rule: ${rules.join(', ')}` : '';
    throw new InputError(
      `${JSON.stringify(written)} is not a data type here. Write one such as ${SPELLINGS}${orRule}.`,
    );
  };
  return { kind: 'type', default: initial, choices: rules, ...info, parse };
}

export interface Casting {
  readonly rounding: RoundingMode;
  readonly overflow: OverflowMode;
}

/** The two parameters of every block that casts. */
export const casting = {
  rounding: choice(ROUNDING_MODES, { label: 'Rounding', help: 'How a cast drops fraction bits.' }),
  overflow: choice(OVERFLOW_MODES, {
    label: 'Overflow',
    help: 'What a cast does with a value out of range: wrap round, hold at the limit, or stop the run.',
  }),
};

/** The parameter that set a type, if one did. A type that was passed on still names that of the block upstream. */
export function parameterOf(type: DataType): string | undefined {
  return (type as Partial<SetType>).parameter;
}

function setBy({ parameter, onResolve }: TypeSetting, type: DataType, constants?: Matrix): SetType {
  const named = { ...type, parameter };
  onResolve?.(named, constants);
  return named;
}

function withinLimits(type: DataType, setting: TypeSetting): SetType {
  if (
    isFloat(type) ||
    (type.wordLength <= MAX_WORD_LENGTH && Math.abs(type.fractionLength) <= MAX_FRACTION_LENGTH)
  ) {
    return setBy(setting, type);
  }
  const excess =
    type.wordLength > MAX_WORD_LENGTH
      ? `${type.wordLength} bits, and the most is ${MAX_WORD_LENGTH}`
      : `a fraction length of ${type.fractionLength}, and the limit is ±${MAX_FRACTION_LENGTH}`;
  throw new BlockError(`Full precision needs ${excess}. Set a type here, or a narrower one upstream.`, {
    code: 'word-too-long',
    parameter: setting.parameter,
  });
}

function inheritedSign(open: OpenType, input: DataType | undefined): boolean {
  return open.signed ?? (input === undefined || isFloat(input) || input.signed);
}

/** The type of a result. With floating-point input, every rule stands for that floating type. */
export function resolveType(setting: TypeSetting, rules: TypeRules): SetType {
  const { value, parameter } = setting;
  if (typeof value === 'string') {
    const byRule = value === 'input' ? rules.inputs[0] : (rules[value] ?? rules.auto);
    return withinLimits(floatTypeOf(rules.inputs) ?? byRule, setting);
  }
  if (value.kind !== 'open') return setBy(setting, value);
  if (value.fractionLength === undefined) {
    throw new BlockError(
      `Best precision is only for constants and coefficients. Add a fraction length, as in fixdt(1,${value.wordLength},${value.wordLength - 1}).`,
      { code: 'bad-parameter', parameter },
    );
  }
  return setBy(setting, fixed(inheritedSign(value, rules.inputs[0]), value.wordLength, value.fractionLength));
}

/** The type of a product, accumulator or state. Floating-point input overrides the setting. */
export function resolveInternalType(setting: TypeSetting, rules: TypeRules): SetType {
  const float = floatTypeOf(rules.inputs);
  return float ? setBy(setting, float) : resolveType(setting, rules);
}

/** The type of known values, where a missing fraction length means best precision. */
export function resolveConstantType(setting: TypeSetting, values: Matrix, input?: DataType): SetType {
  const { value, parameter } = setting;
  if (typeof value === 'string' || value.kind !== 'open' || value.fractionLength !== undefined) {
    const inputs = input ? [input] : [];
    return setBy(setting, resolveType(setting, { inputs, auto: input ?? { kind: 'double' } }), values);
  }
  const parts = [...values.re, ...(values.im ?? [])];
  const signed = inheritedSign(value, input);
  if (!parts.every((part) => Number.isFinite(part) && (signed || part >= 0))) {
    const cause = parts.every(Number.isFinite) ? 'a negative value in an unsigned type' : 'NaN or Inf';
    throw new BlockError(`There is no best precision for ${cause}. Change the value or the type.`, {
      code: 'bad-parameter',
      parameter,
    });
  }
  return setBy(setting, bestPrecision(parts, signed, value.wordLength), values);
}

export function coefficientType(label: string): ParamSpec<TypeSetting> {
  const help =
    "auto is signed, with the input's word length and the best precision. Floating-point input ignores it.";
  return dataType('auto', { label, help });
}

/** The type of a gain or of filter coefficients, for an input of this type. */
export function resolveCoefficientType(setting: TypeSetting, values: Matrix, input: DataType): SetType {
  if (isFloat(input)) return setBy(setting, input, values);
  if (setting.value !== 'auto') return resolveConstantType(setting, values, input);
  const wordLength = input.kind === 'boolean' ? BOOLEAN_COEFFICIENT_BITS : input.wordLength;
  return resolveConstantType({ ...setting, value: { kind: 'open', signed: true, wordLength } }, values);
}
