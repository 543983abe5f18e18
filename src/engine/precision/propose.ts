import type { RoundingMode } from '../../numerics/cast.ts';
import {
  fixed,
  type FixedType,
  isFloat,
  MAX_WORD_LENGTH,
  sameType,
  typeName,
} from '../../numerics/data-type.ts';
import type { CheckedBlock } from '../check/index.ts';
import type { Change } from './changes.ts';
import { overridden } from './override.ts';
import {
  changeTo,
  DEFAULT_MARGIN,
  effective,
  type LeftAlone,
  makeRoom,
  presentType,
  requireSetting,
  type Slot,
  survey,
  typeOfLength,
} from './slots.ts';
import type { Interval } from './statistics.ts';
import { activeBlocks, changed, check, forMeasuring, type Subject } from './subject.ts';
import { type Score, TrialBench } from './trial.ts';

export const DEFAULT_WORD_LENGTH = 16;
export const DEFAULT_FRACTION_LENGTH = 15;

export interface ProposeSettings {
  /** Which of the two lengths is given. The other is proposed. */
  readonly given?: 'word' | 'fraction';
  /** For every type. Without it a fixed-point type keeps its own, and the others take the default. */
  readonly length?: number;
  /** Room above the range seen, in percent. */
  readonly margin?: number;
  /** For every block that gets a new type. Without it each keeps its own. */
  readonly rounding?: RoundingMode;
}

/** A new type for one parameter, with the reason for it. */
export interface Proposal {
  readonly block: string;
  readonly parameter: string;
  /** As it is written now. */
  readonly from: string;
  /** The name of the new type. */
  readonly to: string;
  readonly seen?: Interval;
  readonly note?: string;
  /** What to apply. The first sets the parameter. */
  readonly changes: readonly Change[];
}

export interface Proposals {
  readonly proposals: readonly Proposal[];
  readonly left: readonly LeftAlone[];
  /** How the model does with all of them applied. */
  readonly score: Score;
}

/** The sum of a few inputs, and a filter's products and their sum, lose nothing when they are left to `auto`. */
export function isExactByRule({ block, parameter, use }: Slot): boolean {
  if (use.setting !== 'auto' || !['productType', 'accumulatorType'].includes(parameter)) return false;
  return 'productType' in block.params || block.definition?.state === undefined;
}

/** A rule that already gives fixed point goes on following the types that it depends on. */
function keepsRule(slot: Slot): boolean {
  const { setting } = slot.use;
  return (
    isExactByRule(slot) ||
    (typeof setting === 'string' && setting !== 'input' && presentType(slot) !== undefined)
  );
}

function proposedType(slot: Slot, { given = 'word', length }: ProposeSettings): FixedType {
  const present = presentType(slot);
  const isCount = slot.whole && present?.fractionLength === 0;
  if (given === 'word') {
    // State and running totals gather rounding errors, so they get a double word, as on a DSP.
    const fresh = (length ?? DEFAULT_WORD_LENGTH) * (slot.kind === 'internal' || slot.isRunningSum ? 2 : 1);
    const type = typeOfLength(
      slot,
      Math.min((length === undefined && present?.wordLength) || fresh, MAX_WORD_LENGTH),
    );
    return isCount ? { ...type, fractionLength: Math.min(type.fractionLength, 0) } : type;
  }
  const fractionLength = isCount ? 0 : (length ?? present?.fractionLength ?? DEFAULT_FRACTION_LENGTH);
  let type = typeOfLength(slot, 2);
  while (type.fractionLength < fractionLength && type.wordLength < MAX_WORD_LENGTH)
    type = typeOfLength(slot, type.wordLength + 1);
  return fixed(type.signed, type.wordLength, Math.min(type.fractionLength, fractionLength));
}

function noteOn({ seen, design, kind }: Slot, widened: boolean, runningSum: boolean): string | undefined {
  if (seen.min < (design?.min ?? -Infinity) || seen.max > (design?.max ?? Infinity))
    return 'The run left the design range, so this holds what was seen.';
  if (design) return 'From the design range.';
  if (runningSum) return 'A running sum: a longer run may need more room. It is set to saturate.';
  if (kind !== 'coefficients' && seen.min === 0 && seen.max === 0)
    return 'Only zeros were seen, so this is a guess. Set a design range.';
  return widened ? 'Given more room, since it overflowed in fixed point.' : undefined;
}

/** Puts a new type in the form that the user reviews. A running sum saturates, so that a later overflow is not taken for an intended wrap. */
export function proposalFor(slot: Slot, type: FixedType, change: Change, widened = false): Proposal {
  const { block, parameter, seen, kind } = slot;
  const saturates = slot.isRunningSum && block.params.overflow === 'wrap';
  const several =
    kind === 'coefficients' && slot.use.constants.length > 1 && String(change.value).split(',').length < 3;
  return {
    block: block.id,
    parameter,
    from: block.written[parameter],
    to: several ? String(change.value) : typeName(type),
    seen,
    note: noteOn(slot, widened, saturates),
    changes: [change, ...(saturates ? [{ block: block.id, parameter: 'overflow', value: 'saturate' }] : [])],
  };
}

export function withRounding(
  proposal: Proposal,
  block: CheckedBlock,
  value: RoundingMode | undefined,
): Proposal {
  if (!value || (block.params.rounding ?? value) === value) return proposal;
  return { ...proposal, changes: [...proposal.changes, { block: block.id, parameter: 'rounding', value }] };
}

/** The blocks that still give floating point, though nothing else has been said of them. */
export async function stillFloating(converted: Subject, left: readonly LeftAlone[]): Promise<LeftAlone[]> {
  return activeBlocks(await check(converted))
    .filter(({ id, outputs = {}, inputs = {} }) => {
      const first = Object.values(outputs).at(0);
      const startsHere = Object.values(inputs).every(({ type }) => !isFloat(type));
      return first && isFloat(first.type) && startsHere && !left.some(({ block }) => block === id);
    })
    .map(({ id }) => ({ block: id, reason: 'has no fixed-point output' }));
}

/** Proposes a type for each parameter that needs one, from a run in double and the design ranges. */
export async function propose(subject: Subject, settings: ProposeSettings = {}): Promise<Proposals> {
  const { given = 'word', length, margin = DEFAULT_MARGIN } = settings;
  if (length !== undefined && given === 'word')
    requireSetting('The word length', length, { least: 2, most: 128 }, true);
  if (length !== undefined && given === 'fraction')
    requireSetting('The fraction length', length, { least: -128, most: 128 }, true);
  const reference = await overridden(subject);
  const { original } = reference;
  const found = await survey(subject, reference, margin);
  const changeOf = (slot: Slot): Change =>
    changeTo(slot, proposedType(slot, settings), given === 'word' && !slot.whole);
  const chosen = (slots: readonly Slot[], widened: ReadonlySet<Slot>): Slot[] =>
    slots.filter((slot) => widened.has(slot) || !keepsRule(slot));

  const slots = await effective(subject, found.slots, chosen(found.slots, new Set()).map(changeOf));
  const measured = forMeasuring(subject, original);
  const proposalOf = (slot: Slot, isWidened = false): Proposal =>
    withRounding(
      proposalFor(slot, proposedType(slot, settings), changeOf(slot), isWidened),
      slot.block,
      settings.rounding,
    );
  const changesFor = (more: ReadonlySet<Slot>): Change[] =>
    chosen(slots, more).flatMap((slot) => proposalOf(slot).changes);
  const widened = await makeRoom(measured, slots, changesFor, margin);
  const proposals = chosen(slots, widened).flatMap((slot) => {
    const [type, { setting, types }] = [proposedType(slot, settings), slot.use];
    const isSet = typeof setting !== 'string' && types.some((present) => sameType(present, type));
    return isSet ? [] : proposalOf(slot, widened.has(slot));
  });
  const changes = proposals.flatMap((proposal) => proposal.changes);
  return {
    proposals,
    left: [...found.left, ...(await stillFloating(changed(subject, changes), found.left))],
    score: await TrialBench.for(subject, reference).score({ changes, variant: 0 }),
  };
}
