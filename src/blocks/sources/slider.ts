import { defineBlock } from '../../engine/block.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import {
  isName,
  NAME_RULE,
  orAuto,
  type ParamSpec,
  type ParamValues,
  scalar,
  text,
} from '../../engine/params.ts';
import { type ByPort, type SignalSpec, signalSpec } from '../../engine/signal-spec.ts';
import { InputError } from '../../numerics/input-error.ts';
import { generatorParams, generatorType, sourcePorts } from '../shared/generator.ts';

const variable: ParamSpec<string> = {
  ...text('', {
    label: 'Variable',
    help: 'A name that the slider sets, for the context and every parameter to use. With one, it has no output.',
  }),
  parse(written) {
    const name = String(written).trim();
    if (typeof written !== 'string' || (name && !isName(name))) throw new InputError(NAME_RULE);
    return name;
  },
};

const params = {
  value: scalar(0.5, { label: 'Value', help: 'Where the slider stands.' }),
  minimum: scalar(0, { label: 'Minimum', help: 'The value at the left end.' }),
  maximum: scalar(1, { label: 'Maximum', help: 'The value at the right end.' }),
  step: orAuto(
    scalar('auto', {
      label: 'Step',
      help: 'The smallest move. auto is a power of ten that gives at least 100 moves.',
      positive: true,
    }),
  ),
  label: text('', { label: 'Label', help: 'Written on the block, such as "Cut-off (Hz)".' }),
  variable,
  outputType: {
    ...generatorParams.outputType,
    help: 'The value is rounded to the nearest of this type, and saturates.',
    visible: ({ variable: name }: Readonly<Record<string, unknown>>) => !name,
  },
};

export type SliderParams = ParamValues<typeof params>;

export const slider = defineBlock({
  type: 'Slider',
  category: 'Sources',
  summary: 'A constant or a variable that you drag on the canvas.',
  help: 'Moving it runs the model again. In a continuous or paused run it acts from the next step, with no restart. Its value is saved with the model, and it fits any sample rate.\n\nTo drag a parameter, such as a frequency or a word length, give the slider a `variable` and write that name in the parameter. It takes the place of any assignment in the context, and moving it restarts a continuous run.',
  aliases: [
    { tool: 'Simulink', name: 'Slider Gain', how: 'with a Product' },
    { tool: 'Xcos', name: 'TKSCALE' },
  ],
  keywords: ['knob', 'control', 'tune', 'interactive', 'parameter'],
  params,
  anyRate: true,
  control: 'slider',
  symbol: () => ({ icon: 'M2 12h9M17 12h5M11 12a3 3 0 1 0 6 0a3 3 0 1 0-6 0' }),
  ports: (settings) => (settings.variable ? { inputs: [], outputs: [] } : sourcePorts()),
  infer(_, settings): ByPort<SignalSpec> {
    const { minimum, maximum } = settings;
    if (minimum >= maximum) {
      throw new BlockError(`This is ${maximum}. Write a number above the minimum, ${minimum}.`, {
        parameter: 'maximum',
      });
    }
    return settings.variable ? {} : { out: signalSpec(generatorType(settings)) };
  },
  warnings: ({ params: { value, minimum, maximum } }) =>
    value < minimum || value > maximum
      ? [
          `The value ${value} is used, but lies outside ${minimum} to ${maximum}. Widen the range, or move the slider.`,
        ]
      : [],
  // A variable is compiled into the parameters that use it, so there is nothing to tune.
  state: (k, { params: settings }) => (settings.variable ? undefined : k.tunable(settings.value)),
  output(k, { outputs: { out } }, setting) {
    if (setting) out.set(k.cast(setting.at(), out.type, { rounding: 'nearest', overflow: 'saturate' }));
  },
});
