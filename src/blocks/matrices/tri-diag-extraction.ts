import { defineBlock } from '../../engine/block.ts';
import { choice } from '../../engine/params.ts';
import { signalSpec } from '../../engine/signal-spec.ts';
import { knownAs } from '../linear-algebra/lapack-block.ts';

const SHADING = { lower: 'M4 9l11 11M4 14l6 6', upper: 'M9 4l11 11M14 4l6 6', diagonal: '' };

export const triDiagExtraction = defineBlock({
  type: 'TriDiagExtraction',
  category: 'Matrices',
  summary: 'Keeps the lower triangle, the upper triangle or the diagonal, and zeroes the rest.',
  help: '`part` is the part that is kept, and each includes the diagonal. The output has the shape of the input, which need not be square.',
  aliases: knownAs({
    Simulink: ['Extract Triangular Matrix'],
    MATLAB: ['tril', ['triu', 'part upper']],
    Activate: ['TriDiagExtraction'],
    Xcos: ['EXTTRI'],
  }),
  keywords: ['triangular', 'mask'],
  params: {
    part: choice(['lower', 'upper', 'diagonal'], {
      label: 'Part',
      help: 'The part to keep, with the diagonal.',
    }),
  },
  symbol: ({ part }) => ({ icon: `M4 4h16v16H4zM4 4l16 16${SHADING[part]}` }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer: ({ in: x }) => ({ out: signalSpec(x.type, x, x.complex) }),
  output(k, { inputs: { in: x }, outputs: { out }, params: { part } }) {
    k.each(out, (row, column) => {
      const kept =
        part === 'diagonal'
          ? k.equal(row, column)
          : part === 'lower'
            ? k.lessOrEqual(column, row)
            : k.lessOrEqual(row, column);
      out.set(k.select(kept, x.at(row, column), 0), row, column);
    });
  },
});
