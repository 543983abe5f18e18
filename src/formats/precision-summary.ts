import type { Optimum } from '../engine/precision/optimize.ts';
import type { Accuracy } from '../engine/precision/statistics.ts';
import { overflowText, type Score } from '../engine/precision/trial.ts';
import { figureText, sqnrText } from './loss-table.ts';

export function accuracyText({ sqnr, largestError }: Accuracy): string {
  return sqnr === Infinity ? 'no error' : `SQNR ${sqnrText(sqnr)}, largest error ${figureText(largestError)}`;
}

export function scoreText(score: Score): string {
  if (score.errors) return `the model does not run. ${score.errors[0].message}`;
  return `${accuracyText(score)}, ${score.overflowed.length > 0 ? `and ${overflowText(score.overflowed)}` : 'no overflow'}.`;
}

/** What a search found, a sentence at a time. */
export function optimumLines({ best, words, uniform, otherSeeds, shortfall }: Optimum): string[] {
  const total = `${best.bits} bits in ${words} ${words === 1 ? 'word' : 'words'}: ${accuracyText(best)}`;
  return [
    shortfall
      ? `The target was not reached. ${shortfall} The best found is ${total}.`
      : `${total}, no overflow.`,
    ...(uniform
      ? [`One word length for all needs ${uniform.wordLength} bits each, ${uniform.bits} in total.`]
      : []),
    otherSeeds
      ? `Worst of ${otherSeeds.count} other noise seeds: ${accuracyText(otherSeeds)}.`
      : 'The model has no noise seeds to vary, so this holds for its own input only.',
  ];
}
