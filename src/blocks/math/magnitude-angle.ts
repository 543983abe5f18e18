import { type DataType, DOUBLE, floatTypeOf } from '../../numerics/data-type.ts';
import { defineBlock } from '../../engine/block.ts';
import {
  type ByPort,
  expandedShape,
  requireReal,
  type SignalSpec,
  signalSpec,
} from '../../engine/signal-spec.ts';
import { absolute } from '../shared/scalar-functions.ts';
import { angle, fromPolar } from './function-block.ts';

function floatTypeFor(inputs: ByPort<SignalSpec>): DataType {
  return floatTypeOf(Object.values(inputs).map(({ type }) => type)) ?? DOUBLE;
}

const FIXED_POINT_HELP = 'Fixed-point input gives double; CORDIC does the same job in fixed point.';

export const magnitudeAngle = defineBlock({
  type: 'MagnitudeAngle',
  category: 'Math',
  summary: 'Splits each complex element into its magnitude and angle.',
  help: `The angle is in radians, from −π to π, and that of 0 is 0. ${FIXED_POINT_HELP}\n\nThe magnitude of an I/Q signal is its AM. The angle of each sample times the conjugate of the one before is its FM.`,
  aliases: [
    { tool: 'Simulink', name: 'Complex to Magnitude-Angle' },
    { tool: 'MATLAB', name: 'angle' },
  ],
  keywords: ['polar', 'phase', 'argument', 'envelope', 'demodulator'],
  params: {},
  symbol: () => ({ portLabels: { in: '', magnitude: '|u|', angle: '∠u' } }),
  ports: () => ({ inputs: ['in'], outputs: ['magnitude', 'angle'] }),
  infer(inputs) {
    const spec = signalSpec(floatTypeFor(inputs), inputs.in);
    return { magnitude: spec, angle: spec };
  },
  output(k, { inputs, outputs }) {
    k.loop(inputs.in.size, (i) => {
      const x = k.narrow(inputs.in.at(i), outputs.angle.type);
      outputs.magnitude.set(absolute(k, x), i);
      outputs.angle.set(angle(k, x), i);
    });
  },
});

export const magnitudeAngleToComplex = defineBlock({
  type: 'MagnitudeAngleToComplex',
  category: 'Math',
  summary: 'Makes complex elements from magnitudes and angles.',
  help: `The output is \`magnitude · exp(i · angle)\`, with the angle in radians. A 1×1 input goes with every element of the other. ${FIXED_POINT_HELP}`,
  aliases: [{ tool: 'Simulink', name: 'Magnitude-Angle to Complex' }],
  keywords: ['polar', 'phase', 'modulator'],
  params: {},
  symbol: () => ({ portLabels: { magnitude: '|u|', angle: '∠u', out: '' } }),
  ports: () => ({ inputs: ['magnitude', 'angle'], outputs: ['out'] }),
  infer(inputs) {
    requireReal(inputs);
    return { out: signalSpec(floatTypeFor(inputs), expandedShape(inputs), true) };
  },
  output: (k, { inputs, outputs: { out } }) =>
    k.fill(out, (i) =>
      fromPolar(k, k.narrow(inputs.magnitude.at(i), out.type), k.narrow(inputs.angle.at(i), out.type)),
    ),
});
