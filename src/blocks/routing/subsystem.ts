import { defineBlock } from '../../engine/block.ts';

export const subsystem = defineBlock({
  type: 'Subsystem',
  category: 'Routing',
  summary: 'Holds a diagram of its own.',
  help: 'Its ports are the InPort and OutPort blocks inside it, from top to bottom. Its own parameters are names that the blocks inside can use, along with those outside.\n\nA subsystem is flattened before the model is scheduled, so grouping blocks changes no sample and makes no algebraic loop. With `externalActivation` it is an enabled subsystem: while that input is false, everything inside holds its state and outputs.',
  aliases: [
    { tool: 'Simulink', name: 'Enabled Subsystem', how: 'externalActivation' },
    { tool: 'Xcos', name: 'SUPER_f' },
    { tool: 'LabVIEW', name: 'SubVI' },
  ],
  keywords: ['group', 'superblock', 'mask', 'hierarchy'],
  params: {},
  passage: 'subsystem',
  symbol: () => ({ icon: 'M2 12h3M5 8h6v8H5zM11 12h3M14 8l6 4-6 4zM20 12h2' }),
  ports: () => ({ inputs: [], outputs: [] }),
  infer: () => ({}),
});

export const inPort = defineBlock({
  type: 'InPort',
  category: 'Routing',
  summary: 'Brings a signal into a subsystem.',
  help: 'The subsystem gains an input with the name of this block.',
  aliases: [{ tool: 'Xcos', name: 'IN_f' }],
  params: {},
  passage: 'entry',
  symbol: () => ({ shape: 'pill', icon: 'M5 12h14M14 7l5 5-5 5' }),
  ports: () => ({ inputs: [], outputs: ['out'] }),
  infer: () => ({}),
});

export const outPort = defineBlock({
  type: 'OutPort',
  category: 'Routing',
  summary: 'Takes a signal out of a subsystem.',
  help: 'The subsystem gains an output with the name of this block.',
  aliases: [{ tool: 'Xcos', name: 'OUT_f' }],
  params: {},
  passage: 'exit',
  symbol: () => ({ shape: 'pill', icon: 'M5 12h14M14 7l5 5-5 5' }),
  ports: () => ({ inputs: ['in'], outputs: [] }),
  infer: () => ({}),
});
