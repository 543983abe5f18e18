import { type Command, Option } from 'commander';
import { ModelError } from '../../engine/diagnostic.ts';
import { propose, type ProposeSettings } from '../../engine/precision/propose.ts';
import { scoreText } from '../../formats/precision-summary.ts';
import type { DataOptions } from '../data-options.ts';
import {
  deliverProposals,
  loadSubject,
  marginOption,
  parseNumber,
  precisionCommand,
  roundingOption,
} from '../precision-options.ts';
import { printable } from '../report.ts';

interface ProposeOptions extends DataOptions, Pick<ProposeSettings, 'margin' | 'rounding'> {
  readonly wordLength?: number;
  readonly fractionLength?: number;
  readonly out?: string;
}

export function addProposeCommand(program: Command): void {
  precisionCommand(program, 'propose')
    .description('propose fixed-point types from the ranges of a run in double')
    .option('--word-length <bits>', "for every type (default: each type's own, or 16)", parseNumber)
    .addOption(
      new Option('--fraction-length <bits>', 'for every type: word lengths are proposed')
        .argParser(parseNumber)
        .conflicts('wordLength'),
    )
    .addOption(marginOption())
    .addOption(roundingOption())
    .option('--out <file>', 'write the model with the new types here')
    .action(async (path: string, options: ProposeOptions) => {
      const { wordLength, fractionLength, margin, rounding, out } = options;
      const subject = await loadSubject(path, options);
      const given = fractionLength === undefined ? 'word' : 'fraction';
      const { proposals, left, score } = await propose(subject, {
        given,
        length: fractionLength ?? wordLength,
        margin,
        rounding,
      });
      if (score.errors) throw new ModelError(score.errors);
      await deliverProposals(subject, proposals, left, out);
      console.log(
        printable(`${proposals.length > 0 ? 'With these types' : 'Nothing to change'}: ${scoreText(score)}`),
      );
    });
}
