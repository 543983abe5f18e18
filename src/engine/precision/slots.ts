import { bestPrecision } from '../../numerics/cast.ts';
import { type FixedType, isFloat } from '../../numerics/data-type.ts';
import { InputError } from '../../numerics/input-error.ts';
import type { CheckedBlock } from '../check/index.ts';
import { type DesignRange, designRangeOf } from '../design-range.ts';
import type { Bounds } from '../params.ts';
import { finalDiagnostics } from '../run/result.ts';
import { CastLog } from './cast-log.ts';
import { type Change, keyOf } from './changes.ts';
import { frozenBlocks } from './frozen.ts';
import type { Overridden } from './override.ts';
import { type Interval, peakOf, union, ValueTally } from './statistics.ts';
import {
  activeBlocks,
  changed,
  dataPorts,
  drain,
  forMeasuring,
  parametersOfKind,
  reach,
  reseeded,
  seedsOf,
  start,
  type Subject,
} from './subject.ts';
import { type TypeUse, typeUses } from './type-uses.ts';
import { runningSums } from './wrapping.ts';

/** A type parameter that the tools may set. */
export interface Slot {
  readonly block: CheckedBlock;
  readonly parameter: string;
  readonly kind: 'signal' | 'internal' | 'coefficients';
  /** How it stands now. */
  readonly use: TypeUse;
  /** What passed it in double. */
  readonly seen: Interval;
  readonly design?: DesignRange;
  /** It belongs to a loop that only adds, where rounding errors pile up. */
  readonly isRunningSum: boolean;
  /** Only whole numbers passed. */
  readonly whole: boolean;
  /** What it has to hold: the design range, and elsewhere what was seen with the margin. */
  needed: Interval;
}

export interface LeftAlone {
  readonly block: string;
  readonly reason: string;
}

export interface Survey {
  readonly slots: readonly Slot[];
  readonly left: readonly LeftAlone[];
  /** The blocks whose word lengths must not change either, though they may have no type parameter. */
  readonly frozen: ReadonlySet<string>;
}

/** In percent. */
export const DEFAULT_MARGIN = 20;
/** A signal this much smaller than the inputs of its block is only the rounding error of double. */
const NEGLIGIBLE = 2 ** -44;
const MOST_REPAIRS = 8;

export function requireSetting(
  name: string,
  value: number,
  { least = -Infinity, most = Infinity }: Bounds,
  whole = false,
): void {
  if (value >= least && value <= most && (!whole || Number.isInteger(value))) return;
  throw new InputError(
    `${name} is ${value}. Give a ${whole ? 'whole ' : ''}number from ${least} to ${most}.`,
  );
}

function padded({ min, max }: Interval, margin: number): Interval {
  return { min: Math.min(min, 0) * (1 + margin / 100), max: Math.max(max, 0) * (1 + margin / 100) };
}

/** A design limit that held is taken at its word. One that did not is no guide. */
function neededRange(seen: Interval, design: DesignRange | undefined, margin: number): Interval {
  const { min = Infinity, max = -Infinity } = design ?? {};
  const safe = padded(seen, margin);
  return { min: min <= seen.min ? min : safe.min, max: max >= seen.max ? max : safe.max };
}

/** Runs the model in double, with each of some variants of its noise, and finds what each type has to hold. */
export async function survey(
  subject: Subject,
  reference: Overridden,
  margin: number,
  variants: readonly number[] = [0],
): Promise<Survey> {
  requireSetting('The margin', margin, { least: 0, most: 10_000 });
  const { original } = reference;
  const blocks = activeBlocks(original);
  const probes = blocks.flatMap(({ id, ports }) => ports.outputs.map((port) => ({ block: id, port })));
  const signals = new Map(probes.map(({ block, port }) => [keyOf(block, port), new ValueTally()]));
  const [log, seeds] = [new CastLog(), seedsOf(original)];
  for (const variant of seeds.length > 0 ? variants : [0]) {
    const version = changed(forMeasuring(reference, original, []), reseeded(seeds, variant));
    const run = await start(version, { probes, castLogger: log.castLogger });
    const tallies = run.channels.map(({ block, port }) => signals.get(keyOf(block, port)));
    while (!run.done) run.advance().forEach((samples, i) => tallies[i]?.addSamples(samples));
    finalDiagnostics(run);
  }
  const talliesOf = (block: CheckedBlock, ports = block.ports.outputs): ValueTally[] =>
    ports.flatMap((port) => signals.get(keyOf(block.id, port)) ?? []);

  const [uses, frozen] = [await typeUses(subject), frozenBlocks(reference)];
  const sums = new Set(runningSums(original).flat());
  const slots: Slot[] = [];
  const left: LeftAlone[] = [];
  for (const block of blocks) {
    const reason = frozen.get(block);
    if (reason && 'lockTypes' in block.params) left.push({ block: block.id, reason });
    for (const parameter of reason ? [] : parametersOfKind(block, 'type')) {
      const use = uses.get(keyOf(block.id, parameter));
      if (!use || use.types.length === 0 || use.types.some(({ kind }) => kind === 'boolean')) continue;
      // A count, whose type comes from no input, is already as narrow as it can be.
      if (typeof use.setting === 'string' && dataPorts(block).length === 0) continue;
      const constants = new ValueTally();
      for (const { values } of use.constants) constants.addSamples(values);
      // A delay takes its input's type, and its initial value has to fit in that.
      const heirs =
        use.ports.length === 0
          ? []
          : [
              ...reach([block], ({ consumers }) =>
                [...consumers].filter(({ definition }) => definition?.modular === 'moves'),
              ),
            ].slice(1);
      const tallies = [
        constants,
        ...talliesOf(block, use.ports),
        log.of(block.id, parameter)?.values ?? new ValueTally(),
        ...heirs
          .filter((heir) => use.ports.includes(heir.sources.get('in')?.port ?? ''))
          .flatMap((heir) => talliesOf(heir)),
      ];
      if (tallies.some(({ sawNonFinite }) => sawNonFinite)) {
        left.push({
          block: block.id,
          reason: `has NaN or Inf in ${parameter}, which fixed point cannot hold`,
        });
        continue;
      }
      const found = union(...tallies.map(({ range }) => range));
      if (!found) continue;
      const design = use.ports.length > 0 ? designRangeOf(block.params) : undefined;
      const isConstant = constants.range !== undefined && !design && peakOf(found) <= peakOf(constants.range);
      const entering = union(
        ...[...block.sources.values()].flatMap(({ block: source, port }) =>
          talliesOf(source, [port]).map(({ range }) => range),
        ),
      );
      const cancelled =
        block.definition?.modular === 'adds' && entering && peakOf(found) <= NEGLIGIBLE * peakOf(entering);
      slots.push({
        block,
        parameter,
        kind: isConstant ? 'coefficients' : use.ports.length > 0 ? 'signal' : 'internal',
        use,
        seen: found,
        design,
        isRunningSum: !isConstant && sums.has(block),
        whole: tallies.every(({ whole }) => whole),
        needed: isConstant
          ? found
          : cancelled
            ? padded({ min: -peakOf(entering), max: peakOf(entering) }, margin)
            : neededRange(found, design, margin),
      });
    }
  }
  return { slots, left, frozen: new Set([...frozen.keys()].map(({ id }) => id)) };
}

/** The fixed-point type that a slot has now, if it has one. */
export function presentType({ use }: Slot): FixedType | undefined {
  const [type] = use.types;
  return isFloat(type) ? undefined : type;
}

/** Unsigned only where the user has said so, by the type or the design range. A run alone does not show it. */
export function isSigned(slot: Slot): boolean {
  const { needed, design, use } = slot;
  const declared = typeof use.setting !== 'string' && presentType(slot)?.signed === false;
  return needed.min < 0 || !(declared || (design?.min ?? -1) >= 0);
}

/** The type of this word length with the most fraction bits that holds what the slot needs. */
export function typeOfLength(slot: Slot, wordLength: number): FixedType {
  return bestPrecision([slot.needed.min, slot.needed.max], isSigned(slot), wordLength);
}

/** Coefficients are written with no fraction length, so that they keep the best precision when their values change. */
export function changeTo(slot: Slot, type: FixedType, bestForCoefficients = true): Change {
  const scaling = slot.kind === 'coefficients' && bestForCoefficients ? '' : `,${type.fractionLength}`;
  const value = `fixdt(${Number(type.signed)},${type.wordLength}${scaling})`;
  return { block: slot.block.id, parameter: slot.parameter, value };
}

/** The slots whose settings take effect once they are all set. A block whose input stays floating point ignores most of its own. */
export async function effective(
  subject: Subject,
  slots: readonly Slot[],
  changes: readonly Change[],
): Promise<Slot[]> {
  const uses = await typeUses(changed(subject, changes));
  return slots.filter(({ block, parameter }) =>
    uses.get(keyOf(block.id, parameter))?.types.some((type) => !isFloat(type)),
  );
}

/**
 * Rounding can take a signal past the range that it had in double. This runs the model in fixed point, and makes room
 * in each slot that overflows, until none does. It gives the slots that it widened.
 */
export async function makeRoom(
  subject: Subject,
  slots: readonly Slot[],
  changesFor: (widened: ReadonlySet<Slot>) => readonly Change[],
  margin: number,
): Promise<Set<Slot>> {
  // A wrap would throw every signal after it out of range too.
  const saturating = slots
    .filter(({ block }) => 'overflow' in block.params)
    .map(({ block }) => ({ block: block.id, parameter: 'overflow', value: 'saturate' }));
  const widened = new Set<Slot>();
  for (let round = 0; round < MOST_REPAIRS; round++) {
    const log = new CastLog();
    const version = changed(subject, [...changesFor(widened), ...saturating]);
    const warnings = drain(await start(version, { castLogger: log.castLogger }));
    const overflowed = slots.filter(({ block, parameter }) =>
      warnings.some(
        (each) => each.code === 'overflow' && each.block === block.id && each.parameter === parameter,
      ),
    );
    for (const slot of overflowed) {
      const range = log.of(slot.block.id, slot.parameter)?.values.range;
      // A slot that is set for the first time gets its turn with the range from double.
      const wasSet = changesFor(widened).some(
        ({ block, parameter }) => block === slot.block.id && parameter === slot.parameter,
      );
      if (wasSet)
        slot.needed = union(slot.needed, range && padded(range, Math.max(margin, 1))) ?? slot.needed;
      widened.add(slot);
    }
    if (overflowed.length === 0) break;
  }
  return widened;
}
