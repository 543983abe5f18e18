import { type Model, parseModel } from '../../engine/model/index.ts';
import { notifyFailure } from '../store/notices.ts';
import { openDraft } from './open-draft.ts';
import { Draft } from './storage/draft.ts';

const EXTENSION = '.sigloom.json';

/** What an example is called in its address, `#example=NAME`. */
export function exampleName(file: string): string {
  return file.slice(0, -EXTENSION.length);
}

export async function fetchExample(name: string): Promise<Model> {
  const response = await fetch(`./examples/${encodeURIComponent(name)}${EXTENSION}`);
  if (!response.ok) throw new Error(`The server answered ${response.status}. Reload the page and try again.`);
  return parseModel(await response.text());
}

/** Opens a file of public/examples/. It is stored only once it is edited. */
export async function openExample(file: string): Promise<void> {
  const example = exampleName(file);
  try {
    await openDraft(new Draft(await fetchExample(example)), { example });
  } catch (error) {
    notifyFailure(`The example ${example} was not opened`, error);
  }
}
