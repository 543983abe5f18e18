import { create } from 'zustand';
import { everydayBlocks } from '../../blocks/everyday.ts';
import type { BlockDefinition } from '../../engine/block.ts';
import type { Diagram } from '../../engine/model/index.ts';

interface BlockLibrary {
  /** In the palette's order. */
  readonly blocks: readonly BlockDefinition[];
  readonly byType: ReadonlyMap<string, BlockDefinition>;
  readonly isWhole: boolean;
}

function libraryOf(blocks: readonly BlockDefinition[], isWhole: boolean): BlockLibrary {
  return { blocks, byType: new Map(blocks.map((definition) => [definition.type, definition])), isWhole };
}

/** The kinds of block that the page knows. It starts with the everyday ones, which keeps the first load small. */
export const useBlockLibrary = create<BlockLibrary>(() => libraryOf(everydayBlocks, false));

export function blockLibrary(): BlockLibrary {
  return useBlockLibrary.getState();
}

export function definitionOf(type: string): BlockDefinition | undefined {
  return blockLibrary().byType.get(type);
}

export async function loadAllBlocks(): Promise<void> {
  const { standardBlocks } = await import('../../blocks/index.ts');
  if (!blockLibrary().isWhole) useBlockLibrary.setState(libraryOf(standardBlocks, true));
}

function hasUnknownBlock({ blocks }: Diagram): boolean {
  return blocks.some(({ type, diagram }) => !definitionOf(type) || (diagram && hasUnknownBlock(diagram)));
}

/** Loads the rest of the blocks if a diagram may need them. */
export async function loadBlocksFor(diagram: Diagram): Promise<void> {
  if (hasUnknownBlock(diagram)) await loadAllBlocks();
}
