import { evaluate } from '../numerics/expression/index.ts';
import { sizeOf } from '../numerics/matrix.ts';
import type { BlockDefinition } from './block.ts';
import { BlockError } from './diagnostic.ts';
import type { Builder } from './ir/builder.ts';
import type { Signal } from './ir/signal.ts';
import { type ParamInfo, type ParamSpec, parseScalar, toggle } from './params.ts';
import type { ByPort, SignalSpec } from './signal-spec.ts';
import { parameterOf } from './type-params.ts';

type Params = Readonly<Record<string, unknown>>;

/** What the user says that a block's output stays within. */
export interface DesignRange {
  readonly min?: number;
  readonly max?: number;
}

/** One number, or `[]` for none. */
function limit(info: ParamInfo): ParamSpec<number | undefined> {
  return {
    kind: 'expression',
    default: '[]',
    advanced: true,
    ...info,
    parse(written, scope) {
      const value = typeof written === 'string' ? evaluate(written.trim() || '[]', scope) : undefined;
      return typeof value === 'object' && sizeOf(value) === 0 ? undefined : parseScalar(written, scope);
    },
  };
}

const USE = 'A run warns of a value beyond it, and proposed types make room for it. [] sets none.';

const rangeParams = {
  outputMin: limit({ label: 'Output minimum', help: `The least that the output should be. ${USE}` }),
  outputMax: limit({ label: 'Output maximum', help: `The most that the output should be. ${USE}` }),
};

const lockTypes = toggle(false, {
  label: 'Lock types',
  help: "Propose and Optimize leave this block's types as they are.",
  advanced: true,
});

export function designRangeOf({ outputMin, outputMax }: Params): DesignRange | undefined {
  const [min, max] = [outputMin, outputMax].map((value) => (typeof value === 'number' ? value : undefined));
  return min === undefined && max === undefined ? undefined : { min, max };
}

/** Gives a design range to a block that has a type parameter, and a lock to one whose word lengths can be chosen. */
export function withDesignRange(definition: BlockDefinition): BlockDefinition {
  const specs = Object.values(definition.params);
  if (!specs.some(({ kind }) => kind === 'type')) {
    const lockable = specs.some(({ countsBits }) => countsBits);
    return lockable ? { ...definition, params: { ...definition.params, lockTypes } } : definition;
  }
  return {
    ...definition,
    params: { ...definition.params, ...rangeParams, lockTypes },
    infer(inputs, params) {
      const { min = -Infinity, max = Infinity } = designRangeOf(params) ?? {};
      if (min <= max) return definition.infer(inputs, params);
      throw new BlockError(`This is above outputMax, which is ${max}. Swap them, or correct one.`, {
        code: 'bad-parameter',
        parameter: 'outputMin',
      });
    },
  };
}

/** The outputs that a design range is about: those whose type the block sets, or else the first. */
export function rangedPorts(outputs: ByPort<SignalSpec>, params: Params): string[] {
  const ports = Object.keys(outputs);
  const typed = ports.filter((port) => (parameterOf(outputs[port].type) ?? '') in params);
  return typed.length > 0 ? typed : ports.slice(0, 1);
}

/** Counts the elements that are outside the range in either part. NaN is outside any range. */
export function warnOutside(k: Builder, signal: Signal, { min, max }: DesignRange): void {
  const range =
    min === undefined ? `at most ${max}` : max === undefined ? `at least ${min}` : `${min} to ${max}`;
  k.each(signal, (row, column) => {
    const value = signal.at(row, column);
    const parts = value.im ? [k.re(value), k.im(value)] : [value];
    const tests = parts.flatMap((part) => [
      min === undefined ? 1 : k.lessOrEqual(min, part),
      max === undefined ? 1 : k.lessOrEqual(part, max),
    ]);
    k.warnIf(k.not(k.and(...tests)), {
      code: 'out-of-range',
      event: `The output left its design range of ${range}`,
      advice: 'Scale the signal, or widen outputMin and outputMax.',
    });
  });
}
