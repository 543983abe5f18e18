import { type DataType, DOUBLE, fixed, isFloat, sameType } from '../../numerics/data-type.ts';
import { InputError } from '../../numerics/input-error.ts';
import type { CheckedBlock } from '../check/index.ts';
import { type ByPort, type SignalSpec, signalSpec } from '../signal-spec.ts';
import { KEPT_REASONS, type Overridden } from './override.ts';
import { activeBlocks, dataPorts } from './subject.ts';

const ANY_WORD = fixed(true, 16, 8);

/** A block's outputs if its inputs, other than flags, had this type. Undefined if it would refuse them. */
function outputsWith(block: CheckedBlock, type: DataType): ByPort<SignalSpec> | undefined {
  const { inputs = {}, params, definition } = block;
  const others = dataPorts(block)
    .filter((port) => inputs[port].type.kind !== 'boolean')
    .map((port) => [port, signalSpec(type, inputs[port], inputs[port].complex)]);
  try {
    return definition?.infer({ ...inputs, ...Object.fromEntries(others) }, params);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** A fixed-point division is refused only until it has an output type, which is no reason to leave it out. */
function needsFloat(block: CheckedBlock): boolean {
  const { inputs = {}, params } = block;
  if (!dataPorts(block).some((port) => isFloat(inputs[port].type))) return false;
  const outputType = { parameter: 'outputType', value: ANY_WORD };
  const typed = 'outputType' in params ? { ...block, params: { ...params, outputType } } : block;
  return outputsWith(typed, ANY_WORD) === undefined;
}

/** The blocks that decide the types of a block's inputs: back to those whose outputs would not follow `other`. */
function typeSetters(block: CheckedBlock, other: DataType): Set<CheckedBlock> {
  const [setters, heirs] = [new Set<CheckedBlock>(), new Set([block])];
  for (const heir of heirs) {
    for (const { block: source, port } of dataPorts(heir).flatMap((name) => heir.sources.get(name) ?? [])) {
      const [now, then] = [source.outputs?.[port].type, outputsWith(source, other)?.[port].type];
      if (now && isFloat(now) === isFloat(other)) continue;
      setters.add(source);
      if (!now || (then && !sameType(now, then))) heirs.add(source);
    }
  }
  return setters;
}

/** The blocks whose types the tools leave alone, with the reason. */
export function frozenBlocks({ original, kept }: Overridden): Map<CheckedBlock, string> {
  const blocks = activeBlocks(original);
  const reasons = new Map<CheckedBlock, string>();
  const freeze = (some: Iterable<CheckedBlock>, reason: string): void => {
    for (const block of some) if (!reasons.has(block)) reasons.set(block, reason);
  };
  freeze(
    blocks.filter(({ params }) => params.lockTypes),
    'is locked',
  );
  for (const block of blocks) {
    const reason = kept.get(block.id);
    if (reason)
      freeze(
        [block],
        KEPT_REASONS[reason] + (reason === 'wraps' ? '. If it should not, set its overflow to saturate' : ''),
      );
  }
  for (const block of blocks) {
    if (kept.has(block.id)) freeze(typeSetters(block, DOUBLE), `sets the word that ${block.id} works on`);
    else if (needsFloat(block)) {
      freeze([block], 'works in floating point only');
      const setters = typeSetters(block, ANY_WORD);
      const advice = setters.size > 1 ? '. A Convert to double before that would free it' : '';
      freeze(setters, `feeds ${block.id}, which works in floating point only${advice}`);
    }
  }
  return reasons;
}
