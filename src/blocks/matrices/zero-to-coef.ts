import { type DataType, fixed, isFloat, typeName } from '../../numerics/data-type.ts';
import { sizeOf } from '../../numerics/matrix.ts';
import { defineBlock } from '../../engine/block.ts';
import { type SignalSpec, signalSpec } from '../../engine/signal-spec.ts';
import {
  casting,
  dataType,
  resolveInternalType,
  resolveType,
  type TypeSetting,
} from '../../engine/type-params.ts';
import { knownAs } from '../linear-algebra/lapack-block.ts';
import { requireVector } from '../linear-algebra/shapes.ts';
import { vectorLike } from './requirements.ts';

/** With n roots of magnitude up to R, no coefficient exceeds (1 + R)ⁿ or has more than n times their fraction bits. */
function fullPrecision(roots: SignalSpec): DataType {
  const { type } = roots;
  if (isFloat(type)) return type;
  const rootBits = type.wordLength - type.fractionLength - Number(type.signed) + (roots.complex ? 0.5 : 0);
  const growth = Math.max(rootBits, 0) + Math.log2(1 + 2 ** -Math.abs(rootBits));
  const fractionLength = sizeOf(roots) * Math.max(type.fractionLength, 0);
  return fixed(true, Math.floor(sizeOf(roots) * growth) + 2 + fractionLength, fractionLength);
}

function accumulatorOf(roots: SignalSpec, params: { readonly accumulatorType: TypeSetting }): DataType {
  return resolveInternalType(params.accumulatorType, { inputs: [roots.type], auto: fullPrecision(roots) });
}

export const zeroToCoef = defineBlock({
  type: 'ZeroToCoef',
  category: 'Matrices',
  summary: 'Gives the coefficients of the polynomial that has these roots.',
  help: 'N roots give N + 1 coefficients, highest power first, and the first is 1. Complex roots give a complex output, even in conjugate pairs.\n\nIt multiplies by one factor (x − root) at a time. Each new coefficient is exact up to a cast to `accumulatorType`, and the last ones are cast to `outputType`. Full precision grows with N, so many fixed-point roots need an accumulator type.',
  aliases: knownAs({ MATLAB: ['poly'], Activate: ['ZeroToCoef'], Xcos: ['ROOTCOEF'] }),
  keywords: ['polynomial', 'roots', 'zeros', 'poles'],
  params: {
    accumulatorType: dataType('auto', {
      label: 'Accumulator type',
      help: 'The type that the coefficients are built in. auto loses nothing.',
    }),
    outputType: dataType('accumulator', {
      label: 'Output type',
      help: 'The coefficients are cast to this.',
      rules: ['auto', 'input', 'accumulator'],
    }),
    ...casting,
  },
  symbol: () => ({ text: '∏(x−r)' }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer(inputs, params) {
    requireVector(inputs, 'in');
    const { in: roots } = inputs;
    const type = resolveType(params.outputType, { inputs: [roots.type], auto: accumulatorOf(roots, params) });
    return { out: signalSpec(type, vectorLike(roots, sizeOf(roots) + 1), roots.complex) };
  },
  report: ({ inputs, params }) => [
    { label: 'Accumulator', value: typeName(accumulatorOf(inputs.in, params)) },
  ],
  output(k, { inputs: { in: roots }, outputs: { out }, params }) {
    const type = accumulatorOf(roots, params);
    // The leading 1 is kept apart, since the accumulator's type need not hold it.
    const rest = k.scratch(signalSpec(type, roots, roots.complex));
    k.fill(rest, () => 0);
    k.loop(roots.size, (n) => {
      const root = roots.at(n);
      k.loop(n, (done) => {
        const i = k.sub(n, done);
        rest.set(k.cast(k.sub(rest.at(i), k.mul(root, rest.at(k.sub(i, 1)))), type, params), i);
      });
      rest.set(k.cast(k.sub(rest.at(0), root), type, params), 0);
    });
    out.set(k.cast(1, out.type, params), 0);
    k.loop(roots.size, (i) => out.set(k.cast(rest.at(i), out.type, params), k.add(i, 1)));
  },
});
