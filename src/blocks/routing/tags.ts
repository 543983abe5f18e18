import { defineBlock } from '../../engine/block.ts';
import { text } from '../../engine/params.ts';

const tag = text('A', { label: 'Tag', help: 'The name that joins a Goto to its From blocks.' });

export const goto = defineBlock({
  type: 'Goto',
  category: 'Routing',
  summary: 'Sends a signal, without a wire, to every From with its tag.',
  help: 'Use it where a long wire would clutter the diagram. It adds no delay.',
  aliases: [{ tool: 'Xcos', name: 'GOTO' }],
  keywords: ['tag', 'label', 'send'],
  params: { tag },
  passage: 'send',
  symbol: (params) => ({ shape: 'pill', text: `→ ${params.tag}` }),
  ports: () => ({ inputs: ['in'], outputs: [] }),
  infer: () => ({}),
});

export const from = defineBlock({
  type: 'From',
  category: 'Routing',
  summary: 'Gives the signal of the Goto with its tag.',
  help: 'It takes the nearest such Goto: one in its own diagram, or else one in a subsystem there, and then likewise in each diagram further out. So each copy of a subsystem keeps to its own tags.',
  aliases: [{ tool: 'Xcos', name: 'FROM' }],
  keywords: ['tag', 'label', 'receive'],
  params: { tag },
  passage: 'receive',
  symbol: (params) => ({ shape: 'pill', text: `${params.tag} →` }),
  ports: () => ({ inputs: [], outputs: ['out'] }),
  infer: () => ({}),
});
