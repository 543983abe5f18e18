import type { BlockDefinition } from '../engine/block.ts';
import { blocksIn } from './collect.ts';

/** Every block that a file in a category's folder exports, in the palette's order. */
export const standardBlocks: readonly BlockDefinition[] = blocksIn(
  import.meta.glob<object>(['./*/*.ts', '!./**/*.test.ts', '!./shared/*'], { eager: true }),
);
