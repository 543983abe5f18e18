import { memo } from 'react';
import type { BlockDefinition } from '../../engine/block.ts';
import { BlockShape } from '../drawing/block-shape.tsx';
import { shortened, textWidth } from '../geometry/text-width.ts';
import { defaultAppearance, sharedLook } from '../scene/appearance.ts';
import { FONT, type BlockLook } from '../scene/block-look.ts';

const HEIGHT = 32;

/** A block's symbol without its ports, small enough for a list. */
export const BlockThumbnail = memo(function BlockThumbnail({ definition }: { definition: BlockDefinition }) {
  const full = sharedLook({ ...defaultAppearance(definition.type), face: undefined }, {});
  const text = full.icon
    ? ''
    : shortened(full.text || (full.shape === 'box' ? definition.type.slice(0, 3) : ''), 7);
  const width = full.shape === 'triangle' ? 36 : Math.max(44, textWidth(text, FONT.symbol) + 8);
  const height = full.shape === 'pill' ? 22 : HEIGHT;
  const look: BlockLook =
    full.shape === 'circle'
      ? { ...full, ports: full.ports.filter(({ label }) => label) }
      : { ...full, text, width, height, centre: { x: width / 2, y: height / 2 }, ports: [] };
  const box =
    look.shape === 'circle'
      ? '-3 3 46 34'
      : `${(width - Math.max(width, 44)) / 2 - 1} ${(look.height - HEIGHT) / 2 - 1} ${Math.max(width, 44) + 2} ${HEIGHT + 2}`;
  return (
    <svg className="block-thumbnail" width={33} height={24} viewBox={box} aria-hidden>
      <BlockShape look={look} category={definition.category} wired="111" />
    </svg>
  );
});
