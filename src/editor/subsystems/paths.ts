import type { CheckedBlock } from '../../engine/check/index.ts';
import { pathId, type Diagram, type ModelBlock, type Wire } from '../../engine/model/index.ts';

/** Block ids from the top diagram inwards. An id may hold a slash, so a path is never found by splitting. */
export type Path = readonly string[];

/** The subsystems on a path, as far as they exist. */
export function subsystemsAlong(top: Diagram, path: Path): ModelBlock[] {
  const found: ModelBlock[] = [];
  for (const name of path) {
    const block = (found.at(-1)?.diagram ?? top).blocks.find(({ id }) => id === name);
    if (!block?.diagram) break;
    found.push(block);
  }
  return found;
}

export function diagramAt(top: Diagram, path: Path): Diagram {
  return subsystemsAlong(top, path).at(-1)?.diagram ?? top;
}

export function blockAt(top: Diagram, path: Path): ModelBlock | undefined {
  return diagramAt(top, path.slice(0, -1)).blocks.find(({ id }) => id === path.at(-1));
}

/** The id that checking gives the block at a path. */
export function idAt(path: Path): string {
  return path.reduce(pathId);
}

export function pathOf({ id, parent }: CheckedBlock): Path {
  return parent ? [...pathOf(parent), id.slice(parent.id.length + 1)] : [id];
}

/** Some blocks, and all the blocks inside them. */
export function blocksWithin(blocks: readonly ModelBlock[]): ModelBlock[] {
  return blocks.flatMap((block) => [block, ...blocksWithin(block.diagram?.blocks ?? [])]);
}

/** The wires of a diagram and of its subsystems, with their ends named as checking names them. */
export function wiresWithin({ blocks, wires }: Diagram): Wire[] {
  const inner = blocks.flatMap(({ id, diagram }) =>
    (diagram ? wiresWithin(diagram) : []).map((wire) => ({
      ...wire,
      from: pathId(id, wire.from),
      to: pathId(id, wire.to),
    })),
  );
  return [...wires, ...inner];
}
