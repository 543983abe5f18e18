import { defineBlock } from '../../engine/block.ts';
import { choice, type ParamValues } from '../../engine/params.ts';
import { limits, onePort, title } from './common.ts';

const params = {
  title,
  limits: limits({ label: 'Colour limits', help: '[low high], or auto to fit the matrix that is shown.' }),
  complex: choice(['magnitude', 'real', 'imaginary', 'phase'], {
    label: 'Complex signals',
    help: 'What the colour shows of a complex element.',
  }),
};

export type MatrixViewParams = ParamValues<typeof params>;

export const matrixView = defineBlock({
  type: 'MatrixView',
  category: 'Instruments',
  summary: 'Draws a matrix as a heat map, with a slider over the steps.',
  help: 'Row 1 is at the top. A small matrix has its numbers written in the cells.',
  aliases: [
    { tool: 'Simulink', name: 'Matrix Viewer' },
    { tool: 'Xcos', name: 'CMATVIEW' },
    { tool: 'MATLAB', name: 'imagesc' },
  ],
  keywords: ['heat map', 'image', 'plot'],
  params,
  instrument: 'matrix',
  symbol: () => ({ icon: 'M3 3h18v18H3zM9 3v18M15 3v18M3 9h18M3 15h18M3 9l6-6M9 15l6-6M15 21l6-6' }),
  ports: onePort,
  infer: () => ({}),
});
