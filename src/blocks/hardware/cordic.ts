import { toFloat } from '../../numerics/cast.ts';
import { isFloat } from '../../numerics/data-type.ts';
import { defineBlock } from '../../engine/block.ts';
import { choice, integer, orAuto, toggle } from '../../engine/params.ts';
import { expandedShape, requireReal, signalSpec } from '../../engine/signal-spec.ts';
import { casting } from '../../engine/type-params.ts';
import {
  dataOf,
  HANDSHAKE_HELP,
  handshakeSpecs,
  pipelinePhases,
  pipelinePorts,
  registerCount,
  timedPipeline,
  type Timing,
  timingFacts,
  timingParams,
  updatePipeline,
} from '../shared/handshake-pipeline.ts';
import { mapPorts } from '../shared/handshake-queue.ts';
import { gainReciprocal } from './cordic-constants.ts';
import { CordicIterations } from './cordic-iterations.ts';
import { CORDIC_PORTS, planCordic } from './cordic-plan.ts';

const MOST_BITS = 300;
const SYMBOLS = { rectToPolar: 'xy → r∠', polarToRect: 'r∠ → xy', sinCos: 'sin cos' };

function latencyOf(params: Timing, iterations: number): number {
  return registerCount(params) + (params.handshake ? iterations : 0);
}

export const cordic = defineBlock({
  type: 'CORDIC',
  category: 'Hardware',
  summary: 'Converts between rectangular and polar form, or gives sine and cosine, by shifts and additions.',
  help: `Phase is in units of π, so 1 is half a turn. Iteration i turns the vector by ±atan(2^−i), after a vector or angle in the left half-plane has been turned by half a turn. A residual of 0 counts as positive, and the phase of (0, 0) is 0.

\`magnitude\`, \`x\` and \`y\` keep the finest fraction length of the inputs other than phase, and never overflow. \`sin\` and \`cos\` have the input's word length and 2 integer bits. With \`auto\` iterations and word length, results are within 2 of their last bit; a phase may also be off by the angle that one last bit of the input makes. Floating-point input runs the same iterations in floating point. Matrices go element by element.

Without \`handshake\` the iterations take no cycles; with it, one each. ${HANDSHAKE_HELP}`,
  aliases: [
    { tool: 'LabVIEW', name: 'High Throughput Rectangular To Polar' },
    { tool: 'LabVIEW', name: 'High Throughput Polar To Rectangular', how: 'mode polarToRect' },
    { tool: 'LabVIEW', name: 'High Throughput Sine & Cosine', how: 'mode sinCos' },
    { tool: 'MATLAB', name: 'cordiccart2pol' },
    { tool: 'MATLAB', name: 'cordicpol2cart', how: 'mode polarToRect' },
    { tool: 'MATLAB', name: 'cordicsincos', how: 'mode sinCos' },
  ],
  keywords: ['atan2', 'angle', 'magnitude', 'rotate', 'polar', 'fpga'],
  figure: 'cordic',
  params: {
    mode: choice(['rectToPolar', 'polarToRect', 'sinCos'], {
      label: 'Mode',
      help: 'What goes in and comes out.',
    }),
    phaseWordLength: integer(16, {
      label: 'Phase word length',
      help: 'The bits of the phase output, 2 of them integer bits.',
      least: 4,
      most: 64,
      countsBits: true,
      visible: (params) => params.mode === 'rectToPolar',
    }),
    iterations: orAuto(
      integer('auto', {
        label: 'Iterations',
        help: 'Each gives about one more bit.',
        least: 1,
        most: MOST_BITS,
      }),
    ),
    internalWordLength: orAuto(
      integer('auto', {
        label: 'Internal word length',
        help: 'The bits of the x, y and angle registers. Floating-point input ignores it.',
        least: 4,
        most: MOST_BITS,
        countsBits: true,
      }),
    ),
    gainCompensation: toggle(true, {
      label: 'Gain compensation',
      help: 'The iterations lengthen the vector about 1.647 times. This multiplies by the reciprocal.',
    }),
    rounding: { ...casting.rounding, help: 'How the outputs drop the guard bits.' },
    overflow: {
      ...casting.overflow,
      help: 'It has no effect, since the outputs never overflow.',
      visible: () => false,
    },
    ...timingParams,
  },
  symbol: ({ mode }) => ({ text: SYMBOLS[mode] }),
  ports: ({ mode, handshake }) => pipelinePorts(CORDIC_PORTS[mode], handshake),
  infer(inputs, params) {
    requireReal(inputs);
    const shape = expandedShape(dataOf(inputs));
    const outputs = mapPorts(planCordic(inputs, params).outputs, (type) => signalSpec(type, shape));
    return { ...outputs, ...handshakeSpecs(inputs, params.handshake) };
  },
  report({ inputs, params }) {
    const { iterations, vector } = planCordic(inputs, params);
    return [
      { label: 'Iterations', value: String(iterations) },
      { label: 'Internal word length', value: isFloat(vector) ? vector.kind : `${vector.wordLength} bits` },
      { label: 'Gain reciprocal', value: String(toFloat(gainReciprocal(iterations, 80), 80)) },
      ...timingFacts(latencyOf(params, iterations), params.handshake ? params.throughput : 1),
    ];
  },
  state(k, block) {
    const { inputs, params } = block;
    const plan = planCordic(inputs, params);
    const iterations = new CordicIterations(k, plan, params);
    return timedPipeline(k, block, latencyOf(params, plan.iterations), (results) => {
      const { size } = results[CORDIC_PORTS[params.mode].outputs[0]];
      // A count that is not a plain number keeps the long body from being written out for each element.
      k.loop(size === 1 ? 1 : k.re(size), (i) => {
        const values = iterations.results(mapPorts(dataOf(inputs), (input) => input.at(i)));
        for (const [port, value] of Object.entries(values)) results[port].set(value, i);
      });
    });
  },
  phases: (params) => pipelinePhases(CORDIC_PORTS[params.mode], latencyOf(params, 1) === 0, params.handshake),
  update: updatePipeline,
});
