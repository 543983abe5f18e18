import type { ReactElement } from 'react';
import { useCheckStore } from '../store/check-store.ts';
import { useEngineId } from '../store/shown-diagram.ts';
import { faceOf } from './face-table.ts';

export function BlockFace({ id }: { id: string }): ReactElement | undefined {
  const path = useEngineId(id);
  // Blocks without a face are not drawn again after each check.
  const checked = useCheckStore((state) => {
    const block = state.checked.blocks.get(path);
    return faceOf(block) && block;
  });
  const face = faceOf(checked);
  return checked && face && <face.View id={id} checked={checked} />;
}
