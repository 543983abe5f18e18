import type { ReactElement } from 'react';
import type { Category } from '../../engine/block.ts';
import { GRID, stepped } from '../geometry/plane.ts';
import { pathData } from '../geometry/polyline.ts';
import { FONT, portsOf, type BlockLook } from '../scene/block-look.ts';
import { shownName } from '../scene/place-blocks.ts';
import type { SceneBlock } from '../scene/scene.ts';
import { BlockShape } from './block-shape.tsx';

function Bypass({ look }: { look: BlockLook }): ReactElement | undefined {
  const [[input], [output]] = [portsOf(look, 'input'), portsOf(look, 'output')];
  if (!input || !output) return undefined;
  const inward = [input, output].map((port) => stepped(port, port.facing, -GRID));
  return <path className="block-bypass" d={pathData([input, ...inward, output])} />;
}

/** A block of a diagram with its name, from its top left corner. */
export function PlacedBlock({ placed, category }: { placed: SceneBlock; category?: Category }): ReactElement {
  const { block, look, wired, nameBox } = placed;
  return (
    <>
      <g className={`block-symbol ${block.mode ?? ''}`}>
        <BlockShape look={look} category={category} wired={wired} />
      </g>
      {block.mode === 'bypassed' && <Bypass look={look} />}
      <text
        className="block-name"
        fontSize={FONT.name}
        x={nameBox.x + nameBox.width / 2}
        y={nameBox.y + nameBox.height / 2}
        textAnchor="middle"
      >
        {shownName(block.id)}
      </text>
    </>
  );
}
