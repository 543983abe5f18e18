import { defineBlock } from '../../engine/block.ts';
import { shape } from '../../engine/params.ts';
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

export const streamToMatrix = defineBlock({
  type: 'StreamToMatrix',
  category: 'Hardware',
  summary: 'Gathers a stream of elements, rows or columns into whole matrices.',
  help: `A matrix comes out one cycle after its last part went in, and stays on the output until the next.\n\n${HANDSHAKE_HELP}`,
  aliases: [{ tool: 'Simulink', name: 'Deserializer1D' }],
  keywords: ['deserialize', 'serial to parallel', 'handshake', 'fpga'],
  params: {
    shape: { ...shape({ label: 'Shape', help: 'The rows and columns of the matrix.' }), default: '[2 2]' },
    pattern: pattern('Pattern'),
  },
  symbol: () => ({ icon: 'M13 7h10v10H13zM18 7v10M13 12h10M0 12h2M4 12h2M8 12h2' }),
  ports: () => pipelinePorts(DATA),
  infer(inputs, params) {
    new StreamLayout(params.shape, params.pattern).requireBeat(inputs.in, 'in');
    return { out: signalSpec(inputs.in.type, params.shape, inputs.in.complex), ...handshakeSpecs(inputs) };
  },
  report: ({ params }) => timingFacts(1, new StreamLayout(params.shape, params.pattern).beats, 'matrix'),
  state(k, block): Pipeline {
    const { inputs, params } = block;
    const layout = new StreamLayout(params.shape, params.pattern);
    const gathered = k.state(signalSpec(inputs.in.type, layout.streamed, inputs.in.complex));
    return new HandshakePipeline(k, block, { latency: 1, inputBeats: layout.beats }, ({ out }, beat) => {
      k.copy(gathered.column(beat), inputs.in);
      k.when(k.equal(beat, layout.beats - 1), () =>
        k.copy(out.slice(0, params.shape), layout.matrix(gathered)),
      );
    });
  },
  phases: () => pipelinePhases(DATA, false),
  update: updatePipeline,
});
