// The parts and the shapes of diagram that many examples share.
import type { BlockDefinition } from '../../../engine/block.ts';
import { defaultParams } from '../../../engine/check/resolve-block.ts';
import { part, port, ports, type Params, type Part, type Recipe, type Signal } from './recipe.ts';

export const tone = (params?: Params): Part => part('tone', 'Sine', { frequency: 100, ...params });
export const noise = (params?: Params): Part => part('noise', 'Noise', params);
export const impulse = (): Part => part('impulse', 'Impulse');
export const count = (params?: Params): Part => part('count', 'Counter', params);
export const pulse = (id: string, params: Params): Part => part(id, 'Pulse', params);
export const constant = (id: string, value: string | number, outputType?: string): Part =>
  part(id, 'Constant', { value, ...(outputType && { outputType }) });
export const noisyTone = (params?: Params): Part =>
  part('noisy', 'Sum', {}, [tone(params), noise({ amplitude: 0.2 })]);

function instrument(id: string, type: string, usualInputs: number) {
  return (signals: Signal[], params?: Params): Part =>
    part(id, type, { ...(signals.length !== usualInputs && { inputs: signals.length }), ...params }, signals);
}

export const scope = instrument('scope', 'Scope', 1);
export const spectrum = instrument('spectrum', 'Spectrum', 1);
export const response = instrument('response', 'FrequencyResponse', 1);
export const timing = instrument('timing', 'LogicAnalyzer', 4);
export const display = (id: string, signal: Signal, params?: Params): Part =>
  part(id, 'Display', params, signal);

export const STEM = { style: 'stem' };
export const STAIR = { style: 'stair' };
export const STACKED = { layout: 'stacked' };

/** A source on a scope. */
export function shown(about: string, params?: Params, plot?: Params, steps?: number): Recipe {
  return { about, steps, build: (subject) => scope([subject(params)], plot) };
}

/** A block's input and output on one scope. */
export function compared(about: string, input: Part, params?: Params, plot?: Params): Recipe {
  return { about, build: (subject) => scope([input, subject(params, input)], plot) };
}

/** A rate changer, with a scope at each rate. */
export function resampled(about: string, params?: Params, frequency = 250): Recipe {
  const input = tone({ frequency });
  return {
    about,
    steps: 96,
    build: (subject) => [
      { ...scope([input], STEM), id: 'before' },
      { ...scope([subject(params, input)], STEM), id: 'after' },
    ],
  };
}

/** A filter's impulse response, in time and in frequency. */
export function filtered(about: string, params?: Params, steps = 64): Recipe {
  return {
    about,
    steps,
    build(subject) {
      const filter = subject(params, impulse());
      return [scope([filter], STEM), response([filter])];
    },
  };
}

/** Constants into a block, by its inputs' names, and a Display on each of the outputs named. */
export function computed(
  about: string,
  given: string | Readonly<Record<string, string>>,
  params?: Params,
  outputs = ['out'],
): Recipe {
  const entries = Object.entries(typeof given === 'string' ? { in: given } : given);
  const label = (name: string): string => ({ in: 'A', in1: 'A', in2: 'B' })[name] ?? name;
  const inputs = ports(
    Object.fromEntries(entries.map(([name, value]) => [name, constant(label(name), value)])),
  );
  return {
    about,
    steps: 1,
    build(subject) {
      const block = subject(params, inputs);
      return outputs.map((name) => display(name === 'out' ? 'result' : name, port(block, name)));
    },
  };
}

/** For a block with no recipe of its own: a tone into every input, and every output on a scope. */
export function plain(definition: BlockDefinition): Recipe {
  const { inputs, outputs } = definition.ports(defaultParams(definition));
  const input = tone();
  return {
    about: definition.summary,
    build(subject) {
      const block = subject({}, ports(Object.fromEntries(inputs.map((name) => [name, input]))));
      return outputs.length > 0 ? scope(outputs.map((name) => port(block, name))) : block;
    },
  };
}
