import type { RoundingMode } from '../../numerics/cast.ts';
import { isFloat } from '../../numerics/data-type.ts';
import { InputError } from '../../numerics/input-error.ts';
import type { CheckedBlock, CheckedModel } from '../check/index.ts';
import type { Bounds } from '../params.ts';
import type { Change } from './changes.ts';
import { DEFAULT_WORD_LENGTH, isExactByRule, type Proposal, proposalFor, withRounding } from './propose.ts';
import { type Lengths, uniformLengths, type Word } from './search.ts';
import { changeTo, effective, makeRoom, presentType, type Slot, type Survey, typeOfLength } from './slots.ts';
import { activeBlocks, changed, check, dataPorts, feeders, reach, type Subject } from './subject.ts';

export const LONGEST_WORD = 64;
const SHORTEST_WORD = 2;
/** So long that rounding hardly shows, and a run gives the ranges that the fixed-point blocks make by themselves. */
const ROOMY_WORD = 32;

/** A word length that is a number of its own, with no type round it. */
interface BitCount extends Word {
  readonly block: CheckedBlock;
  readonly parameter: string;
}

function bitCountsOf(block: CheckedBlock): BitCount[] {
  return Object.entries(block.definition?.params ?? {})
    .filter(([, spec]) => spec.countsBits && (spec.visible?.(block.params) ?? true))
    .map(([parameter, spec]) => {
      const { least = SHORTEST_WORD, most = LONGEST_WORD } = spec as Bounds;
      return { block, parameter, least, most: Math.min(most, LONGEST_WORD), irregular: false };
    });
}

/** An adder has one word to choose: its accumulator if that is set, and otherwise its output. */
function followsAnother(slot: Slot, slots: readonly Slot[]): boolean {
  const { block, use } = slot;
  if ('productType' in block.params) return false;
  const accumulator = slots.find((other) => other.block === block && other.parameter === 'accumulatorType');
  return (
    isExactByRule(slot) ||
    (use.setting === 'accumulator' && accumulator !== undefined && !isExactByRule(accumulator))
  );
}

/** Which word lengths a search chooses, and what a choice of them does to the model. */
export class WordPlan {
  readonly words: readonly Word[];

  private constructor(
    private readonly subject: Subject,
    private readonly chosen: readonly Slot[],
    private readonly counts: readonly BitCount[],
    /** No measured output depends on these, so no trial can say how short they may be. They are only kept from overflowing. */
    private readonly aside: readonly Slot[],
    private readonly rounding: RoundingMode | undefined,
    private readonly margin: number,
  ) {
    const words = chosen.map(({ kind }) => ({
      least: SHORTEST_WORD,
      most: LONGEST_WORD,
      irregular: kind === 'coefficients',
    }));
    this.words = [...words, ...counts];
  }

  static async for(
    subject: Subject,
    original: CheckedModel,
    { slots: all, frozen }: Survey,
    sinks: readonly CheckedBlock[],
    rounding: RoundingMode | undefined,
    margin: number,
  ): Promise<WordPlan> {
    const upstream = reach(sinks, feeders);
    const free = all.filter(
      (slot) => !followsAnother(slot, all) && (upstream.has(slot.block) || !isExactByRule(slot)),
    );
    const converting = free.map((slot) => changeTo(slot, typeOfLength(slot, DEFAULT_WORD_LENGTH)));
    const slots = await effective(subject, free, converting);
    const converted = await check(changed(subject, converting));
    const takesWords = (block: CheckedBlock): boolean =>
      dataPorts(block).every(
        (port) => !isFloat(converted.blocks.get(block.id)?.inputs?.[port].type ?? { kind: 'double' }),
      );
    const counts = activeBlocks(original)
      .filter((block) => upstream.has(block) && !frozen.has(block.id) && takesWords(block))
      .flatMap(bitCountsOf);
    const [chosen, aside] = [true, false].map((wanted) =>
      slots.filter(({ block }) => upstream.has(block) === wanted),
    );
    if (chosen.length + counts.length === 0)
      throw new InputError(
        'No word length before the outputs is free to be chosen. Switch Lock types off on the blocks to optimize, or run Propose to see why each is left alone.',
      );
    const plan = new WordPlan(subject, chosen, counts, aside, rounding, margin);
    await plan.makeRoom(uniformLengths(plan.words, ROOMY_WORD));
    return plan;
  }

  proposals(lengths: Lengths): Proposal[] {
    const asideLengths = this.aside.map((slot) =>
      Math.min(presentType(slot)?.wordLength ?? DEFAULT_WORD_LENGTH, LONGEST_WORD),
    );
    const typed = [...this.chosen, ...this.aside].map((slot, i): Proposal => {
      const isAside = i >= this.chosen.length;
      const type = typeOfLength(slot, isAside ? asideLengths[i - this.chosen.length] : lengths[i]);
      const proposal = withRounding(proposalFor(slot, type, changeTo(slot, type)), slot.block, this.rounding);
      return isAside
        ? { ...proposal, note: 'No output depends on this, so it is only scaled, and not counted.' }
        : proposal;
    });
    const counted = this.counts.map(({ block, parameter }, i): Proposal => {
      const value = lengths[this.chosen.length + i];
      const changes = [{ block: block.id, parameter, value }];
      const proposal = {
        block: block.id,
        parameter,
        from: block.written[parameter],
        to: `${value} bits`,
        changes,
      };
      return withRounding(proposal, block, this.rounding);
    });
    return [...typed, ...counted];
  }

  changes(lengths: Lengths): Change[] {
    return this.proposals(lengths).flatMap(({ changes }) => changes);
  }

  /** Widens the ranges of the types that overflow at these lengths, with these seeds. */
  async makeRoom(lengths: Lengths, seeds: readonly Change[] = []): Promise<void> {
    const slots = [...this.chosen, ...this.aside];
    await makeRoom(changed(this.subject, seeds), slots, () => this.changes(lengths), this.margin);
  }
}
