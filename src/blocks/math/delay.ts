import { defineBlock } from '../../engine/block.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import { integer, matrix, toggle } from '../../engine/params.ts';
import { elementwiseSpec, requireRealScalar, signalSpec } from '../../engine/signal-spec.ts';
import { CLOCK_CONTROLS, onClock } from '../shared/controls.ts';
import { DelayLine } from '../shared/delay-line.ts';
import { saturationWarning } from '../shared/saturation-warning.ts';

function superscript(whole: number): string {
  return String(whole).replace(/\d/g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)]);
}

export const delay = defineBlock({
  type: 'Delay',
  category: 'Math',
  summary: 'Gives its input from some steps ago.',
  help: "Until the first input comes through, the output is `initial`, quantized to the input's type. Every feedback loop needs a delay of at least one step.\n\nWhile `enable` is false nothing moves, so the output holds. `reset` fills the delay with `initial`, whatever `enable` is. Both act at the end of the step, as on a clock edge, and show in the next.",
  aliases: [
    { tool: 'Simulink', name: 'Unit Delay' },
    { tool: 'Xcos', name: 'DOLLAR' },
    { tool: 'LabVIEW', name: 'Feedback Node', how: 'enablePort, resetPort' },
  ],
  keywords: ['z^-1', 'register', 'memory', 'echo', 'flip-flop'],
  params: {
    length: integer(1, { label: 'Length', help: 'The delay, in samples.', least: 0 }),
    initial: matrix(0, { label: 'Initial value', help: "A number, or a matrix of the input's shape." }),
    enablePort: toggle(false, {
      label: 'Enable input',
      help: 'The delay moves only in steps where it is true.',
    }),
    resetPort: toggle(false, {
      label: 'Reset input',
      help: 'Where it is true, the delay goes back to its initial value.',
    }),
  },
  modular: 'moves',
  symbol: ({ length }) => ({ text: `z⁻${superscript(length)}` }),
  ports({ enablePort, resetPort }) {
    const controls = [...(enablePort ? ['enable'] : []), ...(resetPort ? ['reset'] : [])];
    return { inputs: ['in', ...controls], outputs: ['out'], controls };
  },
  infer(inputs, { initial, length, enablePort, resetPort }) {
    requireRealScalar(inputs, CLOCK_CONTROLS);
    if (length === 0 && (enablePort || resetPort)) {
      throw new BlockError('A delay of 0 holds nothing to enable or reset. Make it at least 1.', {
        code: 'bad-parameter',
        parameter: 'length',
      });
    }
    const { in: x } = inputs;
    return {
      out: elementwiseSpec(x.type, { in: x, initial: signalSpec(x.type, initial, initial.im !== undefined) }),
    };
  },
  warnings: ({ params, outputs }) => saturationWarning('initial', params.initial, outputs.out.type),
  feedthrough: ({ length }) => (length === 0 ? ['in'] : []),
  state: (k, { outputs, params }) =>
    params.length > 0 ? new DelayLine(k, outputs.out, params.length, params.initial) : undefined,
  output: (k, { inputs, outputs }, line) => k.copy(outputs.out, line?.oldest() ?? inputs.in),
  update(k, { inputs, outputs, params }, line) {
    if (!line) return;
    onClock(
      k,
      inputs,
      () => line.refill(k.table(params.initial, outputs.out.type)),
      () => line.push(inputs.in),
    );
  },
});
