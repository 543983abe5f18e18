import type { BlockDefinition } from '../../../engine/block.ts';
import { openDraft } from '../../documents/open-draft.ts';
import { Draft } from '../../documents/storage/draft.ts';
import { positioned } from '../../layout/positioned.ts';
import { layOutNote } from '../../scene/note-layout.ts';
import { select } from '../../store/selection.ts';
import { blockExample } from './index.ts';

const NOTE = { width: 480, gap: 30 };

/** Opens it as a document of its own, which is stored only once it is edited. */
export async function openBlockExample(definition: BlockDefinition): Promise<void> {
  const model = await positioned(blockExample(definition));
  const text = model.description ?? '';
  const position = { x: 0, y: -layOutNote(text, NOTE.width).height - NOTE.gap };
  await openDraft(new Draft({ ...model, notes: [{ id: 'about', text, position, width: NOTE.width }] }), {});
  select({ blocks: model.blocks.filter(({ id }) => id === definition.type).map(({ id }) => id) });
}
