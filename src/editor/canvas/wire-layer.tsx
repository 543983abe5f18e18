import { memo, type ReactElement } from 'react';

import { NetShape } from '../drawing/net-shape.tsx';
import { pathData } from '../geometry/polyline.ts';
import { useScene } from '../scene/scene-store.ts';
import type { SceneNet } from '../scene/scene.ts';
import { drawingFor, useDetail } from './detail-store.ts';
import { Sketch } from './sketch.tsx';

const Net = memo(function Net({ net }: { net: SceneNet }) {
  return (
    <g className="net nopan" data-net={net.key}>
      <path className="wire-reach" d={net.wires.map(({ points }) => pathData(points)).join('')} />
      <NetShape net={net} />
    </g>
  );
});

export function WireLayer(): ReactElement {
  const scene = useScene();
  const { isSketch, isInFull } = drawingFor(
    scene,
    useDetail(({ stage }) => stage),
  );
  return (
    <svg className="canvas-layer wires" aria-hidden>
      {isSketch && <Sketch scene={scene} />}
      {[...scene.nets.values()]
        .filter(({ bounds }) => isInFull(bounds))
        .map((net) => (
          <Net key={net.key} net={net} />
        ))}
    </svg>
  );
}
