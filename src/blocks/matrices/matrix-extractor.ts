import { MAX_ELEMENTS } from '../../numerics/matrix.ts';
import { defineBlock } from '../../engine/block.ts';
import { integer, type ParamSpec } from '../../engine/params.ts';
import { signalSpec } from '../../engine/signal-spec.ts';
import { knownAs } from '../linear-algebra/lapack-block.ts';
import {
  columnParams,
  eachSelected,
  indexPorts,
  rowParams,
  selectedShape,
  SELECTION_HELP,
  selectionText,
} from './selection.ts';

function runLength(dimension: string): ParamSpec<number> {
  return integer(1, {
    label: `Number of ${dimension}`,
    help: `How many ${dimension} to take from the start index on.`,
    least: 1,
    most: MAX_ELEMENTS,
    visible: (params) => params[`${dimension}From`] === 'start-port',
  });
}

export const matrixExtractor = defineBlock({
  type: 'MatrixExtractor',
  category: 'Matrices',
  summary: 'Picks rows and columns out of a matrix.',
  help: `The output is \`in(rows, columns)\`. Indices may repeat and come in any order.\n\n${SELECTION_HELP}`,
  aliases: knownAs({
    Simulink: [
      'Selector',
      'Submatrix',
      ['Variable Selector', 'rowsFrom or columnsFrom port'],
      ['Permute Matrix', 'rowsFrom or columnsFrom port'],
      ['Flip', 'rows or columns end:-1:1'],
    ],
    Activate: ['MatrixExtractor'],
    Xcos: ['EXTRACT', 'SUBMAT'],
  }),
  keywords: ['index', 'slice', 'select', 'element', 'reverse', 'demux', 'split'],
  params: { ...rowParams, rowCount: runLength('rows'), ...columnParams, columnCount: runLength('columns') },
  symbol: (params, written) => ({ text: selectionText(params, written) }),
  ports: (params) => ({
    inputs: ['in', ...indexPorts(params)],
    outputs: ['out'],
    controls: indexPorts(params),
  }),
  infer(inputs, params) {
    const shape = selectedShape(inputs, params, { rows: params.rowCount, columns: params.columnCount });
    return { out: signalSpec(inputs.in.type, shape, inputs.in.complex) };
  },
  output(k, { inputs, outputs: { out }, params }) {
    eachSelected(k, inputs, params, out, (to, from) => out.set(inputs.in.at(...from), ...to));
  },
});
