import { type DataType, type FloatType, isFloat, sameType, typeName } from '../../numerics/data-type.ts';
import { InputError } from '../../numerics/input-error.ts';
import { withLapack } from '../../numerics/lapack/index.ts';
import { type CheckedBlock, type CheckedModel, contextOf } from '../check/index.ts';
import type { Params } from '../check/checked-model.ts';
import { endpointText, type ModelBlock, pathId, type Wire } from '../model/index.ts';
import type { Written } from '../params.ts';
import { type ByPort, type SignalSpec, signalSpec } from '../signal-spec.ts';
import type { TypeSetting } from '../type-params.ts';
import { applyChanges, editDiagrams, keyOf } from './changes.ts';
import { peakOf, ValueTally } from './statistics.ts';
import {
  activeBlocks,
  check,
  dataPorts,
  feeders,
  forMeasuring,
  parametersOfKind,
  reach,
  start,
  type Subject,
} from './subject.ts';
import { intendedWraps, type RunningSum } from './wrapping.ts';

export const OVERRIDES = ['double', 'single'] as const;
export type Override = (typeof OVERRIDES)[number];

export const KEPT_REASONS = {
  wraps: 'wraps round on purpose',
  words: 'works on the bits of a word',
  timing: 'would have another latency in floating point',
} as const;
/** Why a block means something else in floating point, and so has to keep its types. */
export type KeptReason = keyof typeof KEPT_REASONS;

export interface Overridden extends Subject {
  /** The model as it was. */
  readonly original: CheckedModel;
  /** The blocks that are left in fixed point, by path. */
  readonly kept: ReadonlyMap<string, KeptReason>;
}

/** An unwrapped ramp doubles when the run does, and a stable filter's peak hardly moves. */
const LEAST_GROWTH = 1.7;

/** Booleans beside other data are flags, and stay so. */
function floatInputs(block: CheckedBlock, float: FloatType): ByPort<SignalSpec> {
  const { inputs = {}, outputs = {} } = block;
  const isFlag = ({ type }: SignalSpec): boolean => type.kind === 'boolean';
  const ports = dataPorts(block);
  const countsFlags = ports.every((port) => isFlag(inputs[port])) && !Object.values(outputs).every(isFlag);
  const floated = ports
    .filter((port) => countsFlags || !isFlag(inputs[port]))
    .map((port) => [port, signalSpec(float, inputs[port], inputs[port].complex)]);
  return { ...inputs, ...Object.fromEntries(floated) };
}

/** Rules are left alone, since they follow the inputs. */
function explicitTypes(block: CheckedBlock): string[] {
  return parametersOfKind(block, 'type').filter((parameter) => {
    const { value } = block.params[parameter] as TypeSetting;
    return typeof value !== 'string' && value.kind !== 'boolean';
  });
}

function floatParams(block: CheckedBlock, float: FloatType): Params {
  const settings = explicitTypes(block).map((parameter) => [parameter, { parameter, value: float }]);
  return { ...block.params, ...Object.fromEntries(settings) };
}

/** A block's outputs once it is overridden, or why it cannot be. */
function floatOutputs(
  block: CheckedBlock,
  float: FloatType,
  modelRate: number,
): ByPort<SignalSpec> | KeptReason {
  const [{ definition }, context] = [block, contextOf(block, modelRate)];
  if (!definition || !context) return {};
  if (definition.readsStored) return 'words';
  const [inputs, params] = [floatInputs(block, float), floatParams(block, float)];
  try {
    const outputs = definition.infer(inputs, params);
    const [before, after] = [context, { ...context, inputs, outputs, params }].map(
      (each) => definition.report?.(each).find(({ label }) => label === 'Latency')?.value,
    );
    return before === after ? outputs : 'timing';
  } catch (error) {
    if (error instanceof InputError) return 'words';
    throw error;
  }
}

/** The blocks that only carry words from one bit operation to another. Floating point would drop bits of a wide one. */
function carriers(wordBlocks: readonly CheckedBlock[]): CheckedBlock[] {
  const carries = (block: CheckedBlock): boolean =>
    Object.values(block.outputs ?? {}).every(({ type }) => !isFloat(type)) &&
    (block.definition?.modular !== undefined ||
      parametersOfKind(block, 'type').every((parameter) => parameter === 'outputType'));
  const after = reach(wordBlocks, ({ consumers }) => [...consumers].filter(carries));
  return [...reach(wordBlocks, (block) => feeders(block).filter((feeder) => after.has(feeder)))];
}

/** Puts a cast on the wire into each of some inputs, given by `keyOf` their block and port. */
function withCasts(subject: Subject, casts: ReadonlyMap<string, Record<string, Written>>): Subject {
  const type = subject.blocks.find(({ modular }) => modular === 'casts')?.type;
  if (type === undefined || casts.size === 0) return subject;
  const model = editDiagrams(subject.model, (diagram, subsystem) => {
    const blocks: ModelBlock[] = [...diagram.blocks];
    const taken = new Set(blocks.map(({ id }) => id));
    const wires = diagram.wires.flatMap((wire): Wire[] => {
      const params = casts.get(pathId(subsystem, wire.to));
      if (!params) return [wire];
      let id = `cast before ${wire.to}`;
      while (taken.has(id)) id += "'";
      blocks.push({ id, type, params });
      return [
        { ...wire, to: endpointText({ block: id, port: 'in' }) },
        { ...wire, from: endpointText({ block: id, port: 'out' }) },
      ];
    });
    return { blocks, wires };
  });
  return { ...subject, model };
}

/** As the block that made the word would have cast it. One with no say in that quantizes as a parameter does. */
function castBack(type: DataType, { params }: CheckedBlock): Record<string, Written> {
  const { rounding = 'nearest', overflow = 'saturate' } = params as Partial<Record<string, string>>;
  return { outputType: typeName(type), rounding, overflow };
}

function rewrite(
  subject: Subject,
  original: CheckedModel,
  float: FloatType,
  wrapping: ReadonlySet<CheckedBlock>,
): Overridden {
  const blocks = activeBlocks(original);
  const outcomes = new Map(blocks.map((block) => [block, floatOutputs(block, float, original.sampleRate)]));
  const kept = new Map<string, KeptReason>([...wrapping].map(({ id }) => [id, 'wraps']));
  for (const [{ id }, outcome] of outcomes) if (typeof outcome === 'string') kept.set(id, outcome);
  for (const { id } of carriers(blocks.filter((block) => kept.get(block.id) === 'words')))
    kept.set(id, kept.get(id) ?? 'words');

  const casts = new Map<string, Record<string, Written>>();
  for (const block of blocks.filter(({ ports }) => ports.outputs.length > 0)) {
    const wanted = kept.has(block.id) ? (block.inputs ?? {}) : floatInputs(block, float);
    for (const [port, { type }] of Object.entries(wanted)) {
      const source = block.sources.get(port);
      const outcome =
        source && (kept.has(source.block.id) ? source.block.outputs : outcomes.get(source.block));
      const arriving = source && typeof outcome === 'object' ? outcome[source.port]?.type : undefined;
      if (!source || !arriving || sameType(arriving, type)) continue;
      if (kept.has(block.id) || dataPorts(block).includes(port))
        casts.set(keyOf(block.id, port), castBack(type, source.block));
    }
  }
  const changes = blocks
    .filter(({ id }) => !kept.has(id))
    .flatMap((block) =>
      explicitTypes(block).map((parameter) => ({ block: block.id, parameter, value: float.kind })),
    );
  return { ...withCasts({ ...subject, model: applyChanges(subject.model, changes) }, casts), original, kept };
}

async function grows(unwrapped: Subject, sum: RunningSum): Promise<boolean> {
  const probes = sum.map(({ id, ports }) => ({ block: id, port: ports.outputs[0] }));
  const run = await start(forMeasuring(unwrapped, await check(unwrapped), []), { probes });
  const tally = new ValueTally();
  const [early, late] = [Math.floor(run.steps / 2), run.steps].map((step) => {
    while (!run.done && run.step < step) for (const samples of run.advance(step)) tally.addSamples(samples);
    return tally.range ? peakOf(tally.range) : 0;
  });
  return late > LEAST_GROWTH * early;
}

/**
 * The same model in floating point. Booleans stay booleans. Blocks that need words keep their types, and
 * their inputs are cast back to what they were; counts and other words become floating point as they enter arithmetic.
 */
export async function overridden(subject: Subject, override: Override = 'double'): Promise<Overridden> {
  const original = await check(subject);
  const inFloat = (kind: Override, wrapping: ReadonlySet<CheckedBlock>): Promise<Overridden> =>
    withLapack(() => rewrite(subject, original, { kind }, wrapping));
  const wrapping = await intendedWraps(subject, original, async (sum) =>
    grows(await inFloat('double', new Set()), sum),
  );
  return inFloat(override, wrapping);
}
