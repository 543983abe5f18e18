import { type Diagram, type ModelBlock, pathId } from '../model/index.ts';
import type { Written } from '../params.ts';

/** A new value for one parameter of the block with this path. */
export interface Change {
  readonly block: string;
  readonly parameter: string;
  readonly value: Written;
}

/** A copy of a diagram, with `edit` applied to it and to that of every subsystem in it. */
export function editDiagrams<Top extends Diagram>(
  diagram: Top,
  edit: (diagram: Diagram, subsystem: string | undefined) => Partial<Diagram>,
  subsystem?: string,
): Top {
  const blocks = diagram.blocks.map((block) =>
    block.diagram
      ? { ...block, diagram: editDiagrams(block.diagram, edit, pathId(subsystem, block.id)) }
      : block,
  );
  return { ...diagram, blocks, ...edit({ ...diagram, blocks }, subsystem) };
}

export function editBlocks<Top extends Diagram>(
  diagram: Top,
  edit: (block: ModelBlock, path: string) => ModelBlock,
): Top {
  return editDiagrams(diagram, ({ blocks }, subsystem) => ({
    blocks: blocks.map((block) => edit(block, pathId(subsystem, block.id))),
  }));
}

export function applyChanges<Top extends Diagram>(diagram: Top, changes: readonly Change[]): Top {
  const byBlock = new Map<string, Record<string, Written>>();
  for (const { block, parameter, value } of changes)
    byBlock.set(block, { ...byBlock.get(block), [parameter]: value });
  return editBlocks(diagram, (block, path) =>
    byBlock.has(path) ? { ...block, params: { ...block.params, ...byBlock.get(path) } } : block,
  );
}

/** One text for a block's parameter or port, to look things up by. Neither has a dot in it. */
export function keyOf(block: string, name: string): string {
  return `${block}.${name}`;
}
