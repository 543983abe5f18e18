import { isVector } from '../../numerics/expression/values.ts';
import { shapeText, sizeOf } from '../../numerics/matrix.ts';
import { defineBlock } from '../../engine/block.ts';
import { sameShape, signalSpec } from '../../engine/signal-spec.ts';
import { knownAs } from '../linear-algebra/lapack-block.ts';
import { shapeFault } from '../linear-algebra/shapes.ts';
import { losslessOutput, outputTypeOf } from './lossless-output.ts';
import {
  columnParams,
  eachSelected,
  indexPorts,
  rowParams,
  selectedShape,
  SELECTION_HELP,
  selectionText,
} from './selection.ts';

export const assignment = defineBlock({
  type: 'Assignment',
  category: 'Matrices',
  summary: 'Replaces some of the elements of a matrix.',
  help: `The output is the input after \`in(rows, columns) = value\`. The value has the selection's shape, or is 1×1 and fills it; a row may stand for a column. Where an index repeats, the last one wins. After a start index come as many rows or columns as the value has.\n\n${SELECTION_HELP}`,
  aliases: knownAs({ Simulink: ['Assignment', 'Overwrite Values'], Activate: ['Assignment'] }),
  keywords: ['set element', 'replace', 'insert', 'index'],
  params: { ...rowParams, ...columnParams, ...losslessOutput },
  symbol: (params, written) => ({ text: `${selectionText(params, written)} =` }),
  ports: (params) => ({
    inputs: ['in', 'value', ...indexPorts(params)],
    outputs: ['out'],
    controls: indexPorts(params),
  }),
  infer(inputs, params) {
    const { in: x, value } = inputs;
    const selected = selectedShape(inputs, params, value);
    const sameLength = isVector(value) && isVector(selected) && sizeOf(value) === sizeOf(selected);
    if (sizeOf(value) > 1 && !sameLength && !sameShape(value, selected)) {
      throw shapeFault(
        'value',
        `Input value is ${shapeText(value)}, and the selection is ${shapeText(selected)}. Wire a value of that shape or a 1×1 one, or change rows and columns.`,
      );
    }
    return { out: signalSpec(outputTypeOf([x, value], params), x, x.complex || value.complex) };
  },
  output(k, { inputs, outputs: { out }, params }) {
    const selected = selectedShape(inputs, params, inputs.value);
    const value = inputs.value.slice(0, inputs.value.size > 1 ? selected : inputs.value);
    k.fill(out, (i) => k.cast(inputs.in.at(i), out.type, params));
    eachSelected(k, inputs, params, selected, (from, to) =>
      out.set(k.cast(value.at(...from), out.type, params), ...to),
    );
  },
});
