import type { BlockDefinition } from '../../../engine/block.ts';
import type { Model } from '../../../engine/model/index.ts';
import { HARDWARE, LOGIC, ROUTING } from './hardware.ts';
import { LINEAR_ALGEBRA, MATRICES } from './matrices.ts';
import { plain } from './patterns.ts';
import { modelOf, type Recipes } from './recipe.ts';
import { FILTERS, MATH, RATES } from './signals.ts';
import { INSTRUMENTS, SOURCES } from './sources.ts';

const RECIPES: Recipes = {
  ...SOURCES,
  ...INSTRUMENTS,
  ...MATH,
  ...FILTERS,
  ...RATES,
  ...MATRICES,
  ...LINEAR_ALGEBRA,
  ...HARDWARE,
  ...LOGIC,
  ...ROUTING,
};

/** A small model that shows a type of block at work. */
export function blockExample(definition: BlockDefinition): Model {
  const { type } = definition;
  return modelOf(type, Object.hasOwn(RECIPES, type) ? RECIPES[type] : plain(definition));
}
