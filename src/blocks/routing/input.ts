import { DOUBLE } from '../../numerics/data-type.ts';
import { defineBlock } from '../../engine/block.ts';
import { shape, toggle } from '../../engine/params.ts';
import { signalSpec } from '../../engine/signal-spec.ts';
import { dataType, resolveType } from '../../engine/type-params.ts';
import { sourcePorts } from '../shared/generator.ts';

export const input = defineBlock({
  type: 'Input',
  category: 'Routing',
  summary: 'Takes its samples from the program that runs the model.',
  help: "The caller of `simulate` gives the samples under this block's id, as values or as stored integers. Values are rounded to nearest and saturate. A run with too few samples is refused.",
  aliases: [{ tool: 'Simulink', name: 'Inport' }],
  params: {
    dataType: dataType('double', { label: 'Data type', help: 'The type that the samples take.', rules: [] }),
    shape: shape({ label: 'Shape', help: 'The rows and columns of each sample.' }),
    complex: toggle(false, { label: 'Complex', help: 'The samples have imaginary parts.' }),
  },
  role: 'input',
  symbol: () => ({ shape: 'pill', text: 'in' }),
  ports: sourcePorts,
  infer: (_, params) => ({
    out: signalSpec(resolveType(params.dataType, { inputs: [], auto: DOUBLE }), params.shape, params.complex),
  }),
});
