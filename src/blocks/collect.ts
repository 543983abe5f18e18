import { type BlockDefinition, CATEGORIES } from '../engine/block.ts';

function isBlock(exported: unknown): exported is BlockDefinition {
  return typeof exported === 'object' && exported !== null && 'category' in exported && 'infer' in exported;
}

/** Every block that these modules export, in the palette's order. */
export function blocksIn(modules: Record<string, object>): BlockDefinition[] {
  return Object.values(modules)
    .flatMap((module) => Object.values(module).filter(isBlock))
    .sort(
      (a, b) =>
        CATEGORIES.indexOf(a.category) - CATEGORIES.indexOf(b.category) || a.type.localeCompare(b.type, 'en'),
    );
}
