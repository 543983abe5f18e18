import { defineBlock, type Phase } from '../../engine/block.ts';
import { indexType } from '../../engine/ir/builder.ts';
import { integer } from '../../engine/params.ts';
import { signalSpec } from '../../engine/signal-spec.ts';
import {
  HANDSHAKE_HELP,
  HandshakePipeline,
  handshakeSpecs,
  pipelinePhases,
  pipelinePorts,
  timingFacts,
  updatePipeline,
} from '../shared/handshake-pipeline.ts';

export const fifo = defineBlock({
  type: 'FIFO',
  category: 'Hardware',
  summary: 'Queues samples between a sender and a receiver that do not keep step.',
  help: `A sample can leave one cycle after it came in, and shows on \`out\` while it waits. \`count\` is the number held at the start of the cycle. \`readyForInput\` is false when the queue will be full at the end of it.\n\n${HANDSHAKE_HELP}`,
  aliases: [
    { tool: 'LabVIEW', name: 'FIFO Method Node', how: 'the handshaking interface' },
    { tool: 'Simulink', name: 'HDL FIFO' },
  ],
  keywords: ['queue', 'elastic buffer', 'handshake', 'fpga'],
  params: {
    depth: integer(16, { label: 'Depth', help: 'How many samples it holds.', least: 1, most: 2 ** 20 }),
  },
  symbol: () => ({ icon: 'M1 6h22v12H1M9 6v12M14 6v12M18.5 6v12' }),
  ports: () => pipelinePorts({ inputs: ['in'], outputs: ['out', 'count'] }),
  infer: (inputs, { depth }) => ({
    out: inputs.in,
    count: signalSpec(indexType(depth)),
    ...handshakeSpecs(inputs),
  }),
  report: ({ params }) => timingFacts(1, params.depth === 1 ? 2 : 1),
  state(k, block): HandshakePipeline {
    const options = { latency: 1, capacity: block.params.depth, outputs: { out: block.outputs.out } };
    return new HandshakePipeline(k, block, options, ({ out }) => k.copy(out, block.inputs.in));
  },
  phases: (): Phase<unknown, HandshakePipeline>[] => [
    {
      reads: [],
      writes: ['count'],
      run: (_k, { outputs }, { outlet }) => outputs.count.set(outlet.queue.count()),
    },
    ...pipelinePhases({ inputs: ['in'], outputs: ['out'] }, false),
  ],
  update: updatePipeline,
});
