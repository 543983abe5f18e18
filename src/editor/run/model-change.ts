import type { CheckedModel } from '../../engine/check/index.ts';
import { isError } from '../../engine/diagnostic.ts';
import type { Model, ModelBlock } from '../../engine/model/index.ts';
import { sameMeaning } from '../store/same-meaning.ts';

function changedParameters(before: ModelBlock, after: ModelBlock): string[] {
  const names = new Set([...Object.keys(before.params ?? {}), ...Object.keys(after.params ?? {})]);
  return [...names].filter((name) => before.params?.[name] !== after.params?.[name]);
}

/**
 * The new values of the controls, if an edit changed nothing but those and how instruments draw.
 * Such an edit needs no new program. Any other gives undefined.
 */
export function tuningsBetween(
  before: Model,
  after: Model,
  checked: CheckedModel,
): Map<string, number> | undefined {
  if (before.blocks.length !== after.blocks.length || checked.diagnostics.some(isError)) return undefined;
  const withOldParameters = after.blocks.map((block, index) => ({
    ...block,
    params: before.blocks[index].params,
  }));
  if (!sameMeaning(before, { ...after, blocks: withOldParameters })) return undefined;

  const tunings = new Map<string, number>();
  for (const [index, block] of after.blocks.entries()) {
    const changed = changedParameters(before.blocks[index], block);
    if (changed.length === 0) continue;
    const { definition, params } = checked.blocks.get(block.id) ?? {};
    // Whatever changes an instrument's ports also changes its wires, or leaves a fault.
    if (definition?.instrument !== undefined) continue;
    if (definition?.control === undefined || changed.some((name) => name !== 'value')) return undefined;
    tunings.set(block.id, Number(params?.value));
  }
  return tunings;
}
