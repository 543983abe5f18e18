import { type Command, InvalidArgumentError, Option } from 'commander';
import { standardBlocks } from '../blocks/index.ts';
import { serializeModel } from '../engine/model/index.ts';
import { applyChanges } from '../engine/precision/changes.ts';
import { KEPT_REASONS, type KeptReason } from '../engine/precision/override.ts';
import type { Proposal } from '../engine/precision/propose.ts';
import { DEFAULT_MARGIN, type LeftAlone } from '../engine/precision/slots.ts';
import type { Subject } from '../engine/precision/subject.ts';
import { rangeText } from '../formats/loss-table.ts';
import { ROUNDING_MODES } from '../numerics/cast.ts';
import { InputError } from '../numerics/input-error.ts';
import { addDataOptions, type DataOptions, runOptionsOf } from './data-options.ts';
import { loadModel, modelCommand } from './model-options.ts';
import { writeOutput } from './output.ts';
import { printable } from './report.ts';
import { textTable } from './text-table.ts';

export function parseNumber(text: string): number {
  if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Write a number.');
}

export function marginOption(): Option {
  return new Option('--margin <percent>', 'room above the ranges seen')
    .argParser(parseNumber)
    .default(DEFAULT_MARGIN);
}

export function roundingOption(): Option {
  return new Option(
    '--rounding <mode>',
    "for every block that gets a new type (default: each block's own)",
  ).choices(ROUNDING_MODES);
}

export function precisionCommand(program: Command, name: string): Command {
  return addDataOptions(modelCommand(program, name));
}

export async function loadSubject(path: string, given: DataOptions): Promise<Subject> {
  const model = await loadModel(path);
  const options = await runOptionsOf(model, given);
  for (const [id, { storedRe }] of Object.entries(options.inputs ?? {}))
    if (storedRe)
      throw new InputError(
        `--input ${id}: the file has integers above 2^53, which a run in double cannot hold. Scale them down.`,
      );
  return { model, blocks: standardBlocks, options };
}

export function printKept(kept: ReadonlyMap<string, KeptReason>): void {
  for (const [block, reason] of kept)
    console.error(printable(`note: ${block} stays in fixed point: it ${KEPT_REASONS[reason]}.`));
}

/** Lists new types and what was left alone, and writes the model with them if a file is named. */
export async function deliverProposals(
  { model }: Subject,
  proposals: readonly Proposal[],
  left: readonly LeftAlone[],
  out: string | undefined,
): Promise<void> {
  const rows = proposals.map(({ block, parameter, from, to, seen, note = '' }) => [
    block,
    parameter,
    from,
    to,
    rangeText(seen),
    note,
  ]);
  if (rows.length > 0)
    console.log(textTable([['block', 'parameter', 'was', 'now', 'range seen', ''], ...rows]));
  for (const { block, reason } of left) console.log(printable(`Left alone: ${block} ${reason}.`));
  const changes = proposals.flatMap((proposal) => proposal.changes);
  if (out !== undefined) await writeOutput(out, [serializeModel(applyChanges(model, changes))]);
}
