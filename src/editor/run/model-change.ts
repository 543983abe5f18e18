import type { CheckedModel } from '../../engine/check/index.ts';
import { isError } from '../../engine/diagnostic.ts';
import { type Model, type ModelBlock, pathId } from '../../engine/model/index.ts';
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
  const tunings = new Map<string, number>();

  function blockFits(old: ModelBlock, block: ModelBlock, id: string): boolean {
    if (old.diagram !== block.diagram) {
      if (!old.diagram || !block.diagram) return false;
      if (!diagramFits({ ...after, ...old.diagram }, { ...after, ...block.diagram }, id)) return false;
    }
    const changed = changedParameters(old, block);
    const { definition, params } = checked.blocks.get(id) ?? {};
    // Whatever changes an instrument's ports also changes its wires, or leaves a fault.
    if (changed.length === 0 || definition?.instrument !== undefined) return true;
    tunings.set(id, Number(params?.value));
    // A variable may reach any parameter.
    return (
      definition?.control !== undefined && !params?.variable && changed.every((name) => name === 'value')
    );
  }

  function diagramFits(old: Model, now: Model, parent?: string): boolean {
    if (old.blocks.length !== now.blocks.length) return false;
    const outlines = now.blocks.map((block, i) => ({
      ...block,
      params: old.blocks[i].params,
      diagram: old.blocks[i].diagram,
    }));
    return (
      sameMeaning(old, { ...now, blocks: outlines }) &&
      now.blocks.every((block, i) => blockFits(old.blocks[i], block, pathId(parent, block.id)))
    );
  }

  return !checked.diagnostics.some(isError) && diagramFits(before, after) ? tunings : undefined;
}
