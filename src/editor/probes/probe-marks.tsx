import type { ReactElement } from 'react';
import { directionBetween, distanceBetween, isHorizontal, stepped } from '../geometry/plane.ts';
import { useScene } from '../scene/scene-store.ts';
import type { SceneNet } from '../scene/scene.ts';
import { signalOf, useProbed } from './probe-store.ts';
import './probes.css';

const FROM_OUTPUT = 18;

/** It hangs from the wire near its source, on the side away from the label. */
function Mark({ net, isKept }: { net: SceneNet; isKept: boolean }): ReactElement | undefined {
  const [start, next] = net.wires[0]?.points ?? [];
  if (!next) return undefined;
  const heading = directionBetween(start, next);
  const { x, y } = stepped(start, heading, Math.min(FROM_OUTPUT, distanceBetween(start, next)));
  const tip = isHorizontal(heading) ? { x: 0, y: 15 } : { x: -15, y: 0 };
  return (
    <g className="probe-mark" data-probe={net.key} data-kept={isKept} transform={`translate(${x} ${y})`}>
      <path d={`M0 0L${tip.x} ${tip.y}`} />
      <circle r={2} className="probe-contact" />
      <circle cx={tip.x} cy={tip.y} r={7.5} />
      <path className="probe-wave" d={`M${tip.x - 4.5} ${tip.y}q2.25 -6 4.5 0t4.5 0`} />
    </g>
  );
}

function Marks({ passing, kept }: ReturnType<typeof useProbed.getState>): ReactElement {
  const nets = useScene((scene) => scene.nets);
  return (
    <svg className="canvas-layer" aria-hidden>
      {[...nets.values()].map((net) => {
        const signal = signalOf(net.key);
        const isKept = kept.includes(signal);
        return (isKept || passing.includes(signal)) && <Mark key={net.key} net={net} isKept={isKept} />;
      })}
    </svg>
  );
}

export function ProbeMarks(): ReactElement | false {
  const probed = useProbed();
  return probed.passing.length + probed.kept.length > 0 && <Marks {...probed} />;
}
