import type { DataType } from '../../numerics/data-type.ts';
import { commonType, sumType } from '../../numerics/full-precision.ts';
import { defineBlock } from '../../engine/block.ts';
import { toggle } from '../../engine/params.ts';
import { type SignalSpec, signalSpec } from '../../engine/signal-spec.ts';
import { knownAs } from '../linear-algebra/lapack-block.ts';
import { losslessOutput, outputTypeOf } from './lossless-output.ts';

/** The type that holds a signal's conjugate. */
export function conjugateType({ type, complex }: SignalSpec): DataType {
  return complex ? commonType([type, sumType([{ type, negated: true }])]) : type;
}

export const transpose = defineBlock({
  type: 'Transpose',
  category: 'Matrices',
  summary: 'Swaps rows and columns, and conjugates a complex matrix.',
  help: "With `conjugate` it is MATLAB's `A'`, and without it `A.'`. The conjugate of a fixed-point signal is one bit wider, since the most negative value has no opposite; set `outputType` to `input` to keep the type.",
  aliases: knownAs({
    Simulink: [['Transpose', 'conjugate off'], 'Hermitian Transpose'],
    MATLAB: ['ctranspose', ['transpose', 'conjugate off']],
    Activate: ['Transpose'],
    Xcos: ['MATTRAN'],
  }),
  keywords: ['adjoint', 'hermitian'],
  params: {
    conjugate: toggle(true, { label: 'Conjugate', help: 'Also negates the imaginary parts.' }),
    ...losslessOutput,
  },
  symbol: ({ conjugate }) => ({ text: conjugate ? 'Aᴴ' : 'Aᵀ' }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer({ in: x }, params) {
    const type = outputTypeOf([x], params, params.conjugate ? conjugateType(x) : x.type);
    return { out: signalSpec(type, { rows: x.columns, columns: x.rows }, x.complex) };
  },
  output(k, { inputs: { in: x }, outputs: { out }, params }) {
    k.each(out, (row, column) => {
      const element = x.at(column, row);
      out.set(k.cast(params.conjugate ? k.conj(element) : element, out.type, params), row, column);
    });
  },
});
