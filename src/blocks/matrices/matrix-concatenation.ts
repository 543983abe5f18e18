import { defineBlock } from '../../engine/block.ts';
import { choice, integer, MAX_PORTS, numberedInputs } from '../../engine/params.ts';
import { signalSpec } from '../../engine/signal-spec.ts';
import { knownAs } from '../linear-algebra/lapack-block.ts';
import { requireMatch } from '../linear-algebra/shapes.ts';
import { losslessOutput, outputTypeOf } from './lossless-output.ts';

export const matrixConcatenation = defineBlock({
  type: 'MatrixConcatenation',
  category: 'Matrices',
  summary: 'Joins matrices side by side, or one above the other.',
  help: '`horizontal` gives `[in1, in2, …]`, and needs the same number of rows in each. `vertical` gives `[in1; in2; …]`, and needs the same number of columns. Inputs of different types go into one that holds them all, unless `outputType` says otherwise.',
  aliases: knownAs({
    Simulink: ['Matrix Concatenate', ['Vector Concatenate', 'direction vertical']],
    MATLAB: ['horzcat', ['vertcat', 'direction vertical']],
    Activate: ['MatrixConcatenation'],
    Xcos: ['MATCATH', ['MATCATV', 'direction vertical']],
  }),
  keywords: ['join', 'stack', 'append', 'mux'],
  params: {
    inputs: integer(2, { label: 'Inputs', help: 'How many matrices to join.', least: 1, most: MAX_PORTS }),
    direction: choice(['horizontal', 'vertical'], {
      label: 'Direction',
      help: 'Side by side, or one above the other.',
    }),
    ...losslessOutput,
  },
  symbol: ({ direction, inputs }) => ({
    icon: `M4 4h16v16H4z${direction === 'horizontal' ? 'M12 4v16' : 'M4 12h16'}`,
    portLabels: Object.fromEntries(numberedInputs(inputs).map((port, i) => [port, String(i + 1)])),
  }),
  ports: (params) => ({ inputs: numberedInputs(params.inputs), outputs: ['out'] }),
  infer(inputs, params) {
    const [shared, joined] =
      params.direction === 'horizontal' ? (['rows', 'columns'] as const) : (['columns', 'rows'] as const);
    for (const port of Object.keys(inputs)) requireMatch(inputs, port, shared, 'in1');
    const parts = Object.values(inputs);
    const shape = {
      rows: inputs.in1.rows,
      columns: inputs.in1.columns,
      [joined]: parts.reduce((sum, part) => sum + part[joined], 0),
    };
    return {
      out: signalSpec(
        outputTypeOf(parts, params),
        shape,
        parts.some((part) => part.complex),
      ),
    };
  },
  output(k, { inputs, outputs: { out }, params }) {
    let [top, left] = [0, 0];
    for (const input of Object.values(inputs)) {
      const part = out.part(top, left, input);
      k.each(input, (row, column) => part.set(k.cast(input.at(row, column), out.type, params), row, column));
      if (params.direction === 'horizontal') left += input.columns;
      else top += input.rows;
    }
  },
});
