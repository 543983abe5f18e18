import {
  bitLength,
  type DataType,
  type FixedType,
  fixed,
  floatTypeOf,
  isFloat,
  storedRange,
} from './data-type.ts';

/** One kind of term in a sum, which may stand for `count` of them. */
export interface Term {
  readonly type: DataType;
  readonly negated?: boolean;
  readonly count?: number;
}

/** The floating type of a mix, or else what `exact` makes of the fixed-point types. */
function floatOr(types: readonly DataType[], exact: (types: FixedType[]) => DataType): DataType {
  return floatTypeOf(types) ?? exact(types.filter((type): type is FixedType => !isFloat(type)));
}

/** The type in which a product of real factors loses nothing. */
export function productType(...factors: DataType[]): DataType {
  return floatOr(factors, (types) =>
    types.reduce((a, b) =>
      fixed(a.signed || b.signed, a.wordLength + b.wordLength, a.fractionLength + b.fractionLength),
    ),
  );
}

/** The type in which a sum, and each partial sum, loses nothing. */
export function sumType(terms: readonly Term[]): DataType {
  return floatOr(
    terms.map((term) => term.type),
    (types) => {
      const fractionLength = Math.max(...types.map((type) => type.fractionLength));
      let [low, high, count] = [0n, 0n, 0];
      terms.forEach(({ negated, count: repeats = 1 }, i) => {
        const range = storedRange(types[i]);
        const scale = BigInt(repeats) << BigInt(fractionLength - types[i].fractionLength);
        low += (negated ? -range.high : range.low) * scale;
        high += (negated ? -range.low : range.high) * scale;
        count += repeats;
      });
      const widest = Math.max(...types.map((type) => type.wordLength - type.fractionLength));
      const byRule = widest + Math.ceil(Math.log2(count)) + fractionLength;
      const signed = low < 0n || types.some((type) => type.signed);
      const needed = Math.max(bitLength(low), bitLength(high)) + (signed ? 1 : 0);
      return fixed(signed, Math.max(byRule, needed), fractionLength);
    },
  );
}

/** The type that holds a sum of `count` products of two complex numbers, whose real products have type `product`. */
export function complexSumType(product: DataType, count = 1): DataType {
  return commonType([
    sumType([{ type: product, count: 2 * count }]),
    sumType([
      { type: product, count },
      { type: product, count, negated: true },
    ]),
  ]);
}

/** The narrowest type that holds every value of each of these. */
export function commonType(members: readonly DataType[]): DataType {
  return floatOr(members, (types) => {
    if (types.every((type) => type.kind === 'boolean')) return types[0];
    const signed = types.some((type) => type.signed);
    const fractionLength = Math.max(...types.map((type) => type.fractionLength));
    const integerBits = types.map(
      (type) => type.wordLength - type.fractionLength + (signed && !type.signed ? 1 : 0),
    );
    return fixed(signed, Math.max(...integerBits) + fractionLength, fractionLength);
  });
}
