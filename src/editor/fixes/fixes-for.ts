import { checkModel, rateText, type CheckedBlock, type CheckedModel } from '../../engine/check/index.ts';
import { isError, type Diagnostic } from '../../engine/diagnostic.ts';
import type { Model } from '../../engine/model/index.ts';
import type { Written } from '../../engine/params.ts';
import type { SignalSpec } from '../../engine/signal-spec.ts';
import {
  DOUBLE,
  fixed,
  isFloat,
  MAX_WORD_LENGTH,
  typeName,
  type DataType,
} from '../../numerics/data-type.ts';
import { InputError } from '../../numerics/input-error.ts';
import { nearestName } from '../../numerics/nearest-name.ts';
import { compareRationals, over, scaled, type Rational } from '../../numerics/rational.ts';
import { blockLibrary } from '../store/block-library.ts';
import { blockAt, pathOf } from '../subsystems/paths.ts';
import { withInsertion, type Fix, type Input, type Insertion } from './fix.ts';

const MOST_TRIED = 12;
/** A loop's Convert has this many more integer bits, and fraction bits, than the signal that enters the loop. */
const LOOP_GUARD_BITS = 8;
const NARROWED_BITS = 32;

interface Case {
  readonly fault: Diagnostic;
  readonly block: CheckedBlock;
  readonly model: Model;
  readonly checked: CheckedModel;
}

function knownInputs({ sources }: CheckedBlock): [string, SignalSpec][] {
  return [...sources].flatMap(([name, { block, port }]) =>
    block.outputs?.[port] ? [[name, block.outputs[port]]] : [],
  );
}

function loopOf({ fault, checked }: Case): Set<CheckedBlock> {
  return new Set(fault.blocks?.flatMap((id) => checked.blocks.get(id) ?? []));
}

/** The inputs that a loop runs through. Those where it meets a signal from outside come first: they are the feedback. */
function loopInputs(loop: ReadonlySet<CheckedBlock>): Input[] {
  const isJunction = ({ sources }: CheckedBlock): number =>
    Number([...sources.values()].some(({ block }) => !loop.has(block)));
  // The loop may pass through the activation of a subsystem round one of its blocks.
  const gated = [...loop].flatMap(({ parent, gates }) => (parent && gates.length > 0 ? [parent] : []));
  return [...new Set([...loop, ...gated])]
    .sort((a, b) => isJunction(b) - isJunction(a))
    .flatMap((block) =>
      [...block.sources].flatMap(([port, source]) => (loop.has(source.block) ? [{ block, port }] : [])),
    );
}

/** Inserts a block at the first of some inputs where that mends the fault, or else where it leaves the least of it. */
function inLoop(
  label: string,
  added: Insertion['added'],
  inputs: readonly Input[],
  { fault, model }: Case,
): Fix[] {
  function plan(): Insertion {
    let best = { insertion: { ...inputs[0], added }, left: Infinity };
    for (const input of inputs.slice(0, MOST_TRIED)) {
      const insertion = { ...input, added };
      const left = checkModel(withInsertion(model, insertion), blockLibrary().blocks)
        .diagnostics.filter(({ code }) => code === fault.code)
        .flatMap(({ blocks = [] }) => blocks.filter((id) => fault.blocks?.includes(id))).length;
      if (left < best.left) best = { insertion, left };
      if (left === 0) break;
    }
    return best.insertion;
  }
  return inputs.length > 0 ? [{ label, plan }] : [];
}

function convertTo(type: DataType): Insertion['added'] {
  return [{ type: 'Convert', params: { outputType: typeName(type) } }];
}

function breakLoop(given: Case): Fix[] {
  return inLoop('Insert a Delay', [{ type: 'Delay' }], loopInputs(loopOf(given)), given);
}

function stopGrowth(given: Case): Fix[] {
  const loop = loopOf(given);
  const entering = [...loop]
    .flatMap(knownInputs)
    .flatMap(([, { type }]) => (type.kind === 'fixed' ? [type] : []));
  const fraction = Math.max(...entering.map((type) => type.fractionLength));
  const whole = Math.max(...entering.map((type) => type.wordLength - type.fractionLength));
  const type =
    entering.length > 0
      ? fixed(
          true,
          Math.min(MAX_WORD_LENGTH / 2, whole + fraction + 2 * LOOP_GUARD_BITS),
          fraction + LOOP_GUARD_BITS,
        )
      : fixed(true, 32, 16);
  // What a delay stores is the natural thing to narrow.
  const isStored = ({ block }: Input): number => Number(block.definition?.state !== undefined);
  const inputs = loopInputs(loop).sort((a, b) => isStored(b) - isStored(a));
  return inLoop(`Insert a Convert to ${typeName(type)}`, convertTo(type), inputs, given);
}

/** Whether a block stops objecting to an input once that has another type. */
function accepts(block: CheckedBlock, port: string, type: DataType): boolean {
  const inputs = Object.fromEntries(knownInputs(block));
  try {
    block.definition?.infer({ ...inputs, [port]: { ...inputs[port], type } }, block.params);
    return true;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const objection: Partial<Diagnostic> = Reflect.get(error, 'details') ?? {};
    return (
      objection.port !== undefined &&
      objection.port !== port &&
      objection.code === 'type-mismatch' &&
      !inputs[port].complex
    );
  }
}

function convertBefore(input: Input, type: DataType): Fix {
  return {
    label: `Insert a Convert to ${typeName(type)} at ${input.port}`,
    plan: () => ({ ...input, added: convertTo(type) }),
  };
}

function convertInput({ fault, block }: Case): Fix[] {
  const inputs = knownInputs(block);
  const [port] = inputs.find(([name]) => name === fault.port) ?? [];
  if (port === undefined) return [];
  const candidates = [...inputs.map(([, { type }]) => type), DOUBLE, fixed(true, 32, 16)];
  const type = candidates.find((candidate) => accepts(block, port, candidate));
  return type ? [convertBefore({ block, port }, type)] : [];
}

/** Drops the low bits of the widest input, keeping its range. */
function narrowInput({ block }: Case): Fix[] {
  const words = knownInputs(block).flatMap(([port, { type }]) => (isFloat(type) ? [] : [{ port, ...type }]));
  const widest = words.sort((a, b) => b.wordLength - a.wordLength).at(0);
  if (!widest || widest.wordLength <= NARROWED_BITS) return [];
  const { port, signed, wordLength, fractionLength } = widest;
  return [
    convertBefore({ block, port }, fixed(signed, NARROWED_BITS, fractionLength - wordLength + NARROWED_BITS)),
  ];
}

function matchRates({ fault, block, checked }: Case): Fix[] {
  const timed = [...block.sources].flatMap(([port, { block: source }]) =>
    !source.anyRate && source.outputRate ? [{ port, rate: source.outputRate }] : [],
  );
  const odd = timed.find(({ port }) => port === fault.port);
  const wanted = block.inputRate;
  if (!odd || !wanted) return [];
  const change = ({ port, rate }: typeof odd, to: Rational): Fix => {
    const { numerator, denominator } = over(to, rate);
    const added = [
      { type: 'Hold', params: { factor: Number(numerator) } },
      { type: 'Downsample', params: { factor: Number(denominator) } },
    ].filter(({ params }) => params.factor > 1);
    const what = added.map(({ type }) => `a ${type}`).join(' and ');
    return {
      label: `Insert ${what}: ${port} to ${rateText(scaled(checked.sampleRate, to))}`,
      plan: () => ({ block, port, added }),
    };
  };
  const others = timed.filter(({ rate }) => compareRationals(rate, odd.rate) !== 0);
  return [change(odd, wanted), ...(others.length === 1 ? [change(others[0], odd.rate)] : [])];
}

function mendParameter({ fault: { parameter }, block, model }: Case): Fix[] {
  const given = blockAt(model, pathOf(block))?.params;
  if (parameter === undefined || !given) return [];
  const meant = nearestName(parameter, Object.keys(block.definition?.params ?? {}));
  const setting = (label: string, values: Record<string, Written | undefined>): Fix => ({
    label,
    plan: () => ({ block, values: { [parameter]: undefined, ...values } }),
  });
  const canRename = meant !== undefined && given[meant] === undefined;
  return [
    ...(canRename ? [setting(`Rename to ${meant}`, { [meant]: given[parameter] as Written })] : []),
    setting(`Remove ${parameter}`, {}),
  ];
}

const BY_CODE: Readonly<Record<string, ((given: Case) => Fix[]) | undefined>> = {
  'algebraic-loop': breakLoop,
  'growing-word-length': stopGrowth,
  'type-mismatch': convertInput,
  'word-too-long': narrowInput,
  'rate-mismatch': matchRates,
  'unknown-parameter': mendParameter,
};

/** The ways to mend a fault in one step. */
export function fixesFor(fault: Diagnostic, model: Model, checked: CheckedModel): Fix[] {
  const block = fault.block === undefined ? undefined : checked.blocks.get(fault.block);
  return (isError(fault) && block && BY_CODE[fault.code]?.({ fault, block, model, checked })) || [];
}
