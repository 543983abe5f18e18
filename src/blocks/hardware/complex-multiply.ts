import { BOOLEAN, typeName } from '../../numerics/data-type.ts';
import { defineBlock } from '../../engine/block.ts';
import { elementwiseSpec, signalSpec } from '../../engine/signal-spec.ts';
import { resolveType } from '../../engine/type-params.ts';
import {
  HANDSHAKE_HELP,
  handshakeSpecs,
  pipelinePhases,
  pipelinePorts,
  registerCount,
  stagesParam,
  timedPipeline,
  type Timing,
  timingFacts,
  timingParams,
  updatePipeline,
} from '../shared/handshake-pipeline.ts';
import { exactSumType, overflows, productOutputParams } from './exact-products.ts';

const DATA = { inputs: ['x', 'y'], outputs: ['p', 'overflow'] };

function latencyOf(params: Timing & { readonly stages: number }): number {
  return params.stages + registerCount(params);
}

export const complexMultiply = defineBlock({
  type: 'ComplexMultiply',
  category: 'Hardware',
  summary: 'Multiplies two complex numbers in a pipeline.',
  help: `The product is exact up to one cast to \`outputType\`, and \`overflow\` tells whether that cast overflowed. Both come out \`stages\` cycles later, and one more for each register; they are 0 until the pipeline fills. Matrices go element by element.\n\n\`handshake\` adds four wires. ${HANDSHAKE_HELP}`,
  aliases: [{ tool: 'LabVIEW', name: 'High Throughput Complex Multiply' }],
  keywords: ['mixer', 'product', 'pipeline', 'fpga'],
  params: { ...productOutputParams, stages: stagesParam, ...timingParams },
  symbol: () => ({ text: 'x·y' }),
  ports: ({ handshake }) => pipelinePorts(DATA, handshake),
  infer(inputs, params) {
    const { x, y } = inputs;
    const type = resolveType(params.outputType, { inputs: [x.type, y.type], auto: exactSumType(x, y) });
    const p = elementwiseSpec(type, { x, y });
    return { p, overflow: signalSpec(BOOLEAN, p), ...handshakeSpecs(inputs, params.handshake) };
  },
  report: ({ inputs, params }) => [
    { label: 'Full precision', value: typeName(exactSumType(inputs.x, inputs.y)) },
    ...timingFacts(latencyOf(params), params.handshake ? params.throughput : 1),
  ],
  state(k, block) {
    const { inputs, params } = block;
    return timedPipeline(k, block, latencyOf(params), ({ p, overflow }) =>
      k.loop(p.size, (i) => {
        const product = k.mul(inputs.x.at(i), inputs.y.at(i));
        p.set(k.cast(product, p.type, params), i);
        overflow.set(overflows(k, product, p.type, params), i);
      }),
    );
  },
  phases: (params) => pipelinePhases(DATA, latencyOf(params) === 0, params.handshake),
  update: updatePipeline,
});
