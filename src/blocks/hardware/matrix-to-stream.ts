import { defineBlock } from '../../engine/block.ts';
import { signalSpec } from '../../engine/signal-spec.ts';
import {
  HANDSHAKE_HELP,
  HandshakePipeline,
  handshakeSpecs,
  type Pipeline,
  pipelinePhases,
  pipelinePorts,
  timingFacts,
  updatePipeline,
} from '../shared/handshake-pipeline.ts';
import { pattern, StreamLayout } from './stream-layout.ts';

const DATA = { inputs: ['in'], outputs: ['out'] };

export const matrixToStream = defineBlock({
  type: 'MatrixToStream',
  category: 'Hardware',
  summary: 'Sends each matrix that it accepts as a stream of elements, rows or columns.',
  help: `The first part comes out one cycle after the matrix went in. Up to three matrices wait inside.\n\n${HANDSHAKE_HELP}`,
  aliases: [{ tool: 'Simulink', name: 'Serializer1D' }],
  keywords: ['serialize', 'parallel to serial', 'handshake', 'fpga'],
  params: { pattern: pattern('Pattern') },
  symbol: () => ({ icon: 'M1 7h10v10H1zM6 7v10M1 12h10M14 12h2M18 12h2M22 12h2' }),
  ports: () => pipelinePorts(DATA),
  infer: (inputs, params) => ({
    out: signalSpec(inputs.in.type, new StreamLayout(inputs.in, params.pattern).beat, inputs.in.complex),
    ...handshakeSpecs(inputs),
  }),
  report: ({ inputs, params }) => timingFacts(1, new StreamLayout(inputs.in, params.pattern).beats, 'matrix'),
  state(k, block): Pipeline {
    const layout = new StreamLayout(block.inputs.in, block.params.pattern);
    return new HandshakePipeline(k, block, { latency: 1, beats: layout.beats }, ({ out }) =>
      k.copy(layout.matrix(out), block.inputs.in),
    );
  },
  phases: () => pipelinePhases(DATA, false),
  update: updatePipeline,
});
