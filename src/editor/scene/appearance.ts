import { checkModel, type CheckedBlock } from '../../engine/check/index.ts';
import { faceOf } from '../run/face-table.ts';
import { blockLibrary } from '../store/block-library.ts';
import { emptyModel } from '../store/model-store.ts';
import { startingContents } from '../subsystems/ports.ts';
import { blockLook, type Appearance, type BlockLook, type Pose } from './block-look.ts';

const MOST_LOOKS_KEPT = 4000;
const looks = new Map<string, BlockLook>();

export function appearanceOf(type: string, checked: CheckedBlock | undefined): Appearance {
  const symbol = checked?.definition?.symbol(checked.params, checked.written) ?? { text: `${type}?` };
  return {
    symbol,
    ports: checked?.ports ?? { inputs: [], outputs: [] },
    face: checked && faceOf(checked)?.size(checked),
  };
}

/** Equal appearances share one look, so that a block that has not changed is not drawn again. */
export function sharedLook(appearance: Appearance, { flipped, rotation, seats }: Pose): BlockLook {
  const key = JSON.stringify([appearance, flipped, rotation, seats]);
  let look = looks.get(key);
  if (!look) {
    if (looks.size >= MOST_LOOKS_KEPT) looks.clear();
    looks.set(key, (look = blockLook(appearance, { flipped, rotation, seats })));
  }
  return look;
}

const defaults = new Map<string, Appearance>();

/** How a block of this type looks when it is new. */
export function defaultAppearance(type: string): Appearance {
  let appearance = defaults.get(type);
  if (!appearance) {
    const { blocks } = checkModel(
      { ...emptyModel(), blocks: [{ id: type, type, ...startingContents(type) }] },
      blockLibrary().blocks,
    );
    appearance = appearanceOf(type, blocks.get(type));
    if (blocks.get(type)?.definition) defaults.set(type, appearance);
  }
  return appearance;
}

export function defaultLook(type: string, pose: Pose = {}): BlockLook {
  return sharedLook(defaultAppearance(type), pose);
}
