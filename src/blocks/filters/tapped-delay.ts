import { sizeOf } from '../../numerics/matrix.ts';
import { defineBlock } from '../../engine/block.ts';
import { choice, integer, toggle } from '../../engine/params.ts';
import { signalSpec } from '../../engine/signal-spec.ts';
import { CHANNELS_HELP, History } from '../shared/history.ts';

export const tappedDelay = defineBlock({
  type: 'TappedDelay',
  category: 'Filters',
  summary: 'Gives the latest samples of its input as a column.',
  help: `The column is \`x[n], x[n−1], …\`, with zeros before the start. Without the current sample it starts at \`x[n−1]\`, and can close a feedback loop.\n\n${CHANNELS_HELP} Each gets a column of the output.`,
  aliases: [{ tool: 'Simulink', name: 'Tapped Delay' }],
  keywords: ['shift register', 'delay line', 'sliding window', 'regressor'],
  params: {
    length: integer(4, { label: 'Length', help: 'The number of samples in the column.', least: 1 }),
    order: choice(['newest-first', 'oldest-first'], { label: 'Order', help: 'Which sample is at the top.' }),
    includeCurrent: toggle(true, {
      label: 'Include current sample',
      help: 'Otherwise every tap is a step older.',
    }),
  },
  symbol: ({ length }) => ({ text: `${length} taps` }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer: ({ in: x }, { length }) => ({
    out: signalSpec(x.type, { rows: length, columns: sizeOf(x) }, x.complex),
  }),
  feedthrough: ({ includeCurrent }) => (includeCurrent ? ['in'] : []),
  state: (k, { inputs, params }) => new History(k, inputs.in, params.length),
  output(_, { inputs, outputs, params }, history) {
    if (params.includeCurrent) history.push(inputs.in);
    history.copyTo(outputs.out, params.order);
  },
  update(_, { inputs, params }, history) {
    if (!params.includeCurrent) history.push(inputs.in);
  },
});
