import type { BlockDefinition } from '../engine/block.ts';
import { blocksIn } from './collect.ts';

/** The part of the standard blocks that the editor starts with, while the rest load. */
export const everydayBlocks: readonly BlockDefinition[] = blocksIn(
  import.meta.glob<object>(
    [
      './{math,routing}/*.ts',
      './sources/{constant,noise,sine}.ts',
      './instruments/scope.ts',
      '!./**/*.test.ts',
    ],
    { eager: true },
  ),
);
