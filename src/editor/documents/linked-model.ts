import { examples } from 'virtual:examples';
import type { Model } from '../../engine/model/index.ts';
import { nearestName } from '../../numerics/nearest-name.ts';
import type { Address } from './address.ts';
import { exampleName, fetchExample } from './examples.ts';
import { unpackModel } from './link.ts';

/** The model that an address holds or names. */
export async function linkedModel({ model, example }: Address): Promise<Model> {
  if (model !== undefined) return unpackModel(model);
  if (!example) throw new Error('The link is cut off: it names no model. Ask for it again.');
  const names = examples.map(({ file }) => exampleName(file));
  if (names.includes(example)) return fetchExample(example);
  const nearest = nearestName(example, names);
  const hint = nearest ? `Did you mean “${nearest}”?` : 'The Lessons menu lists them all.';
  throw new Error(`There is no example named “${example}”. ${hint}`);
}
