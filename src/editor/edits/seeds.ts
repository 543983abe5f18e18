import type { Diagram, ModelBlock } from '../../engine/model/index.ts';
import type { Written } from '../../engine/params.ts';
import { definitionOf } from '../store/block-library.ts';
import { currentModel } from '../store/model-store.ts';
import { blocksWithin } from '../subsystems/paths.ts';
import { writeParameter } from './operations.ts';

function seedsOf({ type, params }: ModelBlock): { name: string; value: Written }[] {
  return Object.entries(definitionOf(type)?.params ?? {})
    .filter(([, spec]) => spec.kind === 'seed')
    .map(([name, spec]) => ({ name, value: (params?.[name] ?? spec.default) as Written }));
}

/** Two random sources with one seed give the same samples, so new blocks whose seed is taken get another. */
export function reseed(diagram: Diagram, added: ReadonlySet<string>): void {
  const fresh = blocksWithin(diagram.blocks.filter(({ id }) => added.has(id)));
  if (!fresh.some((block) => seedsOf(block).length > 0)) return;
  // Until the edit ends, the store has the model without the new blocks.
  const older = blocksWithin(currentModel().blocks);
  const taken = new Set(older.flatMap(seedsOf).map(({ value }) => String(value)));
  const avoided = new Set([...taken, ...fresh.flatMap(seedsOf).map(({ value }) => String(value))]);
  let next = 1;
  for (const block of fresh) {
    for (const { name } of seedsOf(block).filter(({ value }) => taken.has(String(value)))) {
      while (avoided.has(String(next))) next++;
      writeParameter(block, name, next++);
    }
  }
}
