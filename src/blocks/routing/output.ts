import { defineBlock } from '../../engine/block.ts';

export const output = defineBlock({
  type: 'Output',
  category: 'Routing',
  summary: 'Records a signal as a result of the run.',
  help: "Every sample is kept under this block's id, in what `simulate` returns and what `sigloom run` writes.",
  aliases: [
    { tool: 'Simulink', name: 'Outport' },
    { tool: 'Simulink', name: 'To Workspace' },
    { tool: 'Xcos', name: 'TOWS_c' },
  ],
  params: {},
  role: 'output',
  symbol: () => ({ shape: 'pill', text: 'out' }),
  ports: () => ({ inputs: ['in'], outputs: [] }),
  infer: () => ({}),
});
