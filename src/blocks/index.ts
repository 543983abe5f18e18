import { type BlockDefinition, CATEGORIES } from '../engine/block.ts';

function isBlock(exported: unknown): exported is BlockDefinition {
  return typeof exported === 'object' && exported !== null && 'category' in exported && 'infer' in exported;
}

const modules = import.meta.glob<Record<string, unknown>>(['./*/*.ts', '!./**/*.test.ts', '!./shared/*'], {
  eager: true,
});

/** Every block that a file in a category's folder exports, in the palette's order. */
export const standardBlocks: readonly BlockDefinition[] = Object.values(modules)
  .flatMap((module) => Object.values(module).filter(isBlock))
  .sort(
    (a, b) =>
      CATEGORIES.indexOf(a.category) - CATEGORIES.indexOf(b.category) || a.type.localeCompare(b.type, 'en'),
  );
