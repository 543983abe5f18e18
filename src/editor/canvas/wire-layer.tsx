import { memo, type ReactElement } from 'react';

import { NetShape } from '../drawing/net-shape.tsx';
import { pathData } from '../geometry/polyline.ts';
import { useScene } from '../scene/scene-store.ts';
import type { SceneNet } from '../scene/scene.ts';

const Net = memo(function Net({ net }: { net: SceneNet }) {
  return (
    <g className="net nopan" data-net={net.key}>
      <path className="wire-reach" d={net.wires.map(({ points }) => pathData(points)).join('')} />
      <NetShape net={net} />
    </g>
  );
});

export function WireLayer(): ReactElement {
  const nets = useScene((scene) => scene.nets);
  return (
    <svg className="canvas-layer wires" aria-hidden>
      {[...nets.values()].map((net) => (
        <Net key={net.key} net={net} />
      ))}
    </svg>
  );
}
