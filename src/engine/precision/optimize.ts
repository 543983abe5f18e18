import { ROUNDING_MODES, type RoundingMode } from '../../numerics/cast.ts';
import { InputError } from '../../numerics/input-error.ts';
import type { CheckedBlock, CheckedModel } from '../check/index.ts';
import { type Diagnostic, ModelError } from '../diagnostic.ts';
import type { Change } from './changes.ts';
import { type Candidate, Candidates, type Target } from './candidates.ts';
import { overridden } from './override.ts';
import type { Pool } from './pool.ts';
import { type Proposal, stillFloating } from './propose.ts';
import { type Lengths, Search, shifted, uniformLengths } from './search.ts';
import { DEFAULT_MARGIN, type LeftAlone, requireSetting, survey } from './slots.ts';
import { type Accuracy, worstOf } from './statistics.ts';
import { changed, drain, measuredSinks, reseeded, start, type Subject } from './subject.ts';
import { NOTHING_TO_MEASURE } from './sweep.ts';
import { overflowText, type Score, type Study, studyOf } from './trial.ts';
import { LONGEST_WORD, WordPlan } from './word-plan.ts';

export interface OptimizeSettings extends Target {
  /** Room above the ranges seen, in percent. */
  readonly margin?: number;
  /** For every block whose types are chosen. Without it each keeps its own. */
  readonly rounding?: RoundingMode;
  /** The ids of the blocks to measure at, in place of every Output. */
  readonly outputs?: readonly string[];
}

export interface CostPoint extends Accuracy {
  readonly bits: number;
}

export interface Design extends CostPoint {
  readonly proposals: readonly Proposal[];
}

export interface OptimizeProgress {
  readonly target: Target;
  readonly stage: string;
  /** From 0 to 1, roughly. */
  readonly share: number;
  readonly trials: number;
  /** How many word lengths are chosen. */
  readonly words: number;
  /** The cheapest so far that meets the target on the model's own noise. */
  readonly best?: Design;
  /** The trials with no overflow that no cheaper one beats. */
  readonly front: readonly CostPoint[];
  /** Each word length that was tried for all the words at once, and did not overflow. */
  readonly uniformCurve: readonly CostPoint[];
}

export interface Optimum extends OptimizeProgress {
  readonly best: Design;
  /** Why the target was not met. Missing if it was, on the other seeds too. */
  readonly shortfall?: string;
  /** The shortest single word length that meets the target. */
  readonly uniform?: CostPoint & { readonly wordLength: number };
  /** The worst of the runs on seeds that had no part in the search. Missing if the model has no noise. */
  readonly otherSeeds?: Accuracy & { readonly count: number };
  readonly left: readonly LeftAlone[];
  /** The design ranges and assertions that the result breaks. */
  readonly diagnostics: readonly Diagnostic[];
}

const RANGE_VARIANTS = [0, 1, 2, 3];
const CHECK_SEEDS = 5;
const MOST_CHECKS = 6;
/** The search aims about 0.1 dB high, since other noise gives other errors. */
const SEED_GUARD = 0.975;
/** With the target out of reach, the result is the cheapest within 0.5 dB of the best. */
const NEARLY_BEST = 1.122;
const UNIFORM_BATCH = 4;
/** The result is also tried with each word up to this much shorter and longer, to show what a bit buys. */
export const NEIGHBOUR_BITS = 3;

function sinksNamed(checked: CheckedModel, names: readonly string[] = []): CheckedBlock[] {
  const sinks = measuredSinks(checked);
  if (sinks.length === 0) throw new InputError(NOTHING_TO_MEASURE);
  const unknown = names.find((name) => !sinks.some(({ id }) => id === name));
  if (unknown !== undefined)
    throw new InputError(
      `There is no output "${unknown}". Choose from: ${sinks.map(({ id }) => id).join(', ')}.`,
    );
  return sinks.filter(({ id }) => names.length === 0 || names.includes(id));
}

function requireTarget({ sqnr, maxError, rounding }: OptimizeSettings): void {
  if (sqnr === undefined && maxError === undefined)
    throw new InputError('Give a least SQNR, a largest error, or both.');
  if (sqnr !== undefined) requireSetting('The SQNR', sqnr, { least: 0, most: 1000 });
  if (maxError !== undefined && !(maxError > 0 && maxError < Infinity))
    throw new InputError(`The largest error is ${maxError}. Give a number above 0.`);
  if (rounding && !ROUNDING_MODES.includes(rounding))
    throw new InputError(`Choose a rounding from: ${ROUNDING_MODES.join(', ')}.`);
}

/** Tries one word length for everything, from the shortest up, until one meets the target. */
async function tryUniform(
  plan: WordPlan,
  candidates: Candidates,
  tried: Candidate[],
): Promise<number | undefined> {
  for (let first = 2; first <= LONGEST_WORD; first += UNIFORM_BATCH) {
    const lengths = Array.from({ length: UNIFORM_BATCH }, (_, i) => first + i).filter(
      (length) => length <= LONGEST_WORD,
    );
    const batch = await Promise.all(
      lengths.map((length) => candidates.try(uniformLengths(plan.words, length))),
    );
    tried.push(...batch);
    const met = batch.findIndex(({ score }) => candidates.badness(score) <= 1);
    if (met >= 0) return lengths[met];
  }
  return undefined;
}

/** What the result breaks, of what the search does not look at. */
async function broken(result: Subject): Promise<Diagnostic[]> {
  const isBreach = ({ code }: Diagnostic): boolean => code === 'assertion' || code === 'out-of-range';
  try {
    return drain(await start(result)).filter(isBreach);
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    return error.diagnostics.filter(isBreach).map((each) => ({ ...each, severity: 'warning' }));
  }
}

/** Searches for the word lengths with the fewest total bits that meet a target at the outputs with no overflow. */
export async function optimize(
  subject: Subject,
  settings: OptimizeSettings,
  pool: Pool,
  onProgress?: (progress: OptimizeProgress) => void,
): Promise<Optimum> {
  requireTarget(settings);
  const { margin = DEFAULT_MARGIN } = settings;
  const reference = await overridden(subject);
  const sinks = sinksNamed(reference.original, settings.outputs);
  const study: Study = studyOf(subject, reference, sinks);
  const found = await survey(subject, reference, margin, RANGE_VARIANTS);
  const plan = await WordPlan.for(
    { ...subject, model: study.model },
    reference.original,
    found,
    sinks,
    settings.rounding,
    margin,
  );

  const uniformTrials: Candidate[] = [];
  let [stage, share, limit] = [
    'Trying one word length for everything',
    0.05,
    study.seeds.length > 0 ? SEED_GUARD : 1,
  ];
  const designOf = (candidate: Candidate): Design => ({
    ...candidates.pointOf(candidate),
    proposals: candidate.proposals(),
  });
  const progress = (): OptimizeProgress => {
    const best = candidates.cheapest(1);
    const uniformCurve = uniformTrials
      .filter(({ score }) => candidates.isClean(score))
      .map((each) => candidates.pointOf(each));
    const target = { sqnr: settings.sqnr, maxError: settings.maxError };
    return {
      target,
      words: plan.words.length,
      stage,
      share,
      trials: candidates.count,
      best: best && designOf(best),
      front: candidates.front(),
      uniformCurve,
    };
  };
  const candidates = new Candidates(
    plan,
    settings,
    (changes) => pool.score(study, { changes, variant: 0 }),
    () => onProgress?.(progress()),
  );

  const wordLength = await tryUniform(plan, candidates, uniformTrials);
  const uniform =
    wordLength === undefined
      ? undefined
      : { ...candidates.pointOf(uniformTrials[wordLength - 2]), wordLength };
  let shortfall: string | undefined;
  if (wordLength === undefined) {
    const ran = uniformTrials.filter(({ score }) => !score.errors);
    const widest = ran.at(-1);
    if (!widest) throw new ModelError(uniformTrials[14].score.errors ?? []);
    const { overflowed } = widest.score;
    candidates.tolerate(overflowed);
    limit = Math.max(limit, NEARLY_BEST * Math.min(...ran.map(({ score }) => candidates.badness(score))));
    shortfall =
      overflowed.length > 0
        ? `${overflowText(overflowed)} whatever the other word lengths are. Unlock or widen it, or scale its input.`
        : `No word lengths up to ${LONGEST_WORD} bits reach the target. ${found.left.length > 0 ? 'The blocks that were left alone may be what limits it.' : 'Double itself is exact to about 300 dB, and a decision or a chaotic loop turns a small error into a large one.'}`;
  }

  const badness = async (lengths: Lengths): Promise<number> =>
    candidates.badness((await candidates.try(lengths)).score);
  const enough =
    wordLength ??
    2 +
      Math.max(
        0,
        uniformTrials.findIndex(({ score }) => candidates.badness(score) <= limit),
      );
  const search = new Search(plan.words, badness, enough);
  /** The cheapest trial that is within the limit, after making `from` so. */
  const within = async (from: Lengths): Promise<Candidate> => {
    await search.strengthen(from, limit);
    return candidates.cheapest(limit) ?? candidates.mostAccurate();
  };
  [stage, share] = ['Measuring what each word contributes', 0.1];
  let winner = await within(await search.allocate(limit));
  stage = 'Trimming bits';
  await search.polish(winner.lengths, limit, (done) => (share = 0.4 + 0.5 * done));
  winner = candidates.cheapest(limit) ?? winner;

  [stage, share] = ['Checking on other noise', 0.9];
  let otherSeeds: Optimum['otherSeeds'];
  const variants: number[] = [];
  for (let check = 1; study.seeds.length > 0; check++) {
    onProgress?.(progress());
    // Seeds that sent the search back are no longer a fair test, so each check adds new ones.
    variants.push(
      ...Array.from({ length: CHECK_SEEDS }, (_, i) => RANGE_VARIANTS.length + variants.length + i),
    );
    const changes = winner.changes;
    const scores: Score[] = await Promise.all(
      variants.map((variant) => pool.score(study, { changes, variant })),
    );
    otherSeeds = { ...worstOf(scores), count: scores.length };
    const worst = scores.reduce((a, b) => (candidates.badness(b) > candidates.badness(a) ? b : a));
    if (shortfall || candidates.badness(worst) <= 1) break;
    if (check === MOST_CHECKS) {
      shortfall = `The target is met with the model's own noise, but not with every other seed${candidates.isClean(worst) ? '' : `, where ${overflowText(worst.overflowed)}`}. Run more steps, or raise the margin.`;
      break;
    }
    const overflowing = variants.filter((_, i) => !candidates.isClean(scores[i]));
    for (const variant of overflowing) await plan.makeRoom(winner.lengths, reseeded(study.seeds, variant));
    if (overflowing.length > 0) candidates.startAfresh();
    else limit = Math.min(limit, (SEED_GUARD * candidates.badness(winner.score)) / candidates.badness(worst));
    winner = await within(winner.lengths);
    await search.polish(winner.lengths, limit, undefined, 1);
    winner = candidates.cheapest(limit) ?? winner;
  }

  await Promise.all(
    Array.from({ length: 2 * NEIGHBOUR_BITS + 1 }, (_, i) =>
      candidates.try(shifted(plan.words, winner.lengths, i - NEIGHBOUR_BITS)),
    ),
  );
  const best = designOf(winner);
  const changes: Change[] = best.proposals.flatMap((proposal) => proposal.changes);
  const result = changed(subject, changes);
  const left = [...found.left, ...(await stillFloating(result, found.left))];
  return {
    ...progress(),
    share: 1,
    best,
    shortfall,
    uniform,
    otherSeeds,
    left,
    diagnostics: await broken(result),
  };
}
