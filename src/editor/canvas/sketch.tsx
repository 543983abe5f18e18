import { useStore } from '@xyflow/react';
import { memo, type ReactElement } from 'react';
import { shallow } from 'zustand/shallow';
import { pathData } from '../geometry/polyline.ts';
import { useProblems } from '../problems/problem-store.ts';
import type { Scene, SceneBlock, SceneNet } from '../scene/scene.ts';
import { useSelection } from '../store/selection.ts';
import { engineId } from '../store/shown-diagram.ts';

/** Shapes share a path in batches, so that a change redraws only a few. */
const BATCH = 50;

type Shape = SceneBlock | SceneNet;

function outlineOf(shape: Shape): string {
  if ('wires' in shape) return shape.wires.map(({ points }) => pathData(points)).join('');
  return `M${shape.x} ${shape.y}h${shape.width}v${shape.height}h${-shape.width}z`;
}

const Batch = memo(
  function Batch({ shapes }: { shapes: readonly Shape[] }) {
    return <path d={shapes.map(outlineOf).join('')} />;
  },
  (before, now) => shallow(before.shapes, now.shapes),
);

function Shapes({ shapes, className }: { shapes: readonly Shape[]; className: string }): ReactElement {
  return (
    <g className={`sketch ${className}`}>
      {Array.from({ length: Math.ceil(shapes.length / BATCH) }, (_, index) => (
        <Batch key={index} shapes={shapes.slice(index * BATCH, (index + 1) * BATCH)} />
      ))}
    </g>
  );
}

/** A whole scene as bare lines and boxes. */
export function Sketch({ scene }: { scene: Scene }): ReactElement {
  const selected = useSelection((selection) => selection.blocks);
  const problems = useProblems((state) => state.byBlock);
  // About a pixel wide at any zoom, in steps so that zooming seldom draws again.
  const strokeWidth = useStore(({ transform }) => 2 ** Math.floor(-Math.log2(transform[2])));
  const blocks = [...scene.blocks.values()];
  return (
    <g strokeWidth={strokeWidth}>
      <Shapes className="lines" shapes={[...scene.nets.values()]} />
      <Shapes className="boxes" shapes={blocks} />
      <Shapes className="faulty" shapes={blocks.filter(({ block }) => problems.has(engineId(block.id)))} />
      <Shapes className="selected" shapes={blocks.filter(({ block }) => selected.has(block.id))} />
    </g>
  );
}
