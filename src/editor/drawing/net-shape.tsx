import type { ReactElement } from 'react';
import { directionBetween, stepped, STEPS } from '../geometry/plane.ts';
import { afterParting, lengthOf, pathData } from '../geometry/polyline.ts';
import { FONT } from '../scene/block-look.ts';
import type { SceneNet, SceneWire } from '../scene/scene.ts';
import './drawing.css';

const ARROW = { length: 7.5, halfWidth: 3.4 };
const DOT_RADIUS = 2.8;
const MOST_WIRES_COMPARED = 8;

/** A wire as two paths: its line, which stops inside the arrowhead, and the arrowhead. */
export function wirePaths({ points, overshoot }: Pick<SceneWire, 'points' | 'overshoot'>): {
  line: string;
  head: string;
} {
  if (points.length < 2) return { line: '', head: '' };
  const [before, end] = points.slice(-2);
  const heading = directionBetween(before, end);
  const tip = stepped(end, heading, overshoot - 0.5);
  const base = stepped(tip, heading, -ARROW.length);
  const [dx, dy] = [STEPS[heading].y * ARROW.halfWidth, STEPS[heading].x * ARROW.halfWidth];
  return {
    line: pathData([...points.slice(0, -1), stepped(base, heading, 1)]),
    head: `${pathData([tip, { x: base.x + dx, y: base.y + dy }, { x: base.x - dx, y: base.y - dy }])}Z`,
  };
}

/** A stretch that several wires share would look darker if each drew it. */
function withoutSharedStart(wire: SceneWire, index: number, wires: readonly SceneWire[]): SceneWire {
  const points = wires
    .slice(Math.max(0, index - MOST_WIRES_COMPARED), index)
    .map((earlier) => afterParting(wire.points, earlier.points))
    .reduce((shortest, rest) => (lengthOf(rest) < lengthOf(shortest) ? rest : shortest), wire.points);
  return { ...wire, points };
}

/** The wires from one output, in plain SVG: lines, arrowheads, dots at branches, and one label. */
export function NetShape({ net }: { net: SceneNet }): ReactElement {
  const { wires, routed, label, signal, isMatrix } = net;
  const paths = wires.map(withoutSharedStart).map(wirePaths);
  const radius = DOT_RADIUS + (isMatrix ? 0.8 : 0);
  const dots = routed.junctions.map(
    ({ x, y }) =>
      `M${x - radius} ${y}a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`,
  );
  return (
    <>
      <path
        className={`wire-line ${signal} ${isMatrix ? 'matrix' : ''}`}
        d={paths.map(({ line }) => line).join('')}
      />
      <path className={`wire-solid ${signal}`} d={paths.map(({ head }) => head).join('') + dots.join('')} />
      {label && (
        <text
          className={`wire-label ${signal}`}
          fontSize={FONT.wire}
          x={label.x}
          y={label.y + label.height / 2}
        >
          {label.name && <tspan className="wire-name">{label.name + (label.type && '\u00a0\u00a0')}</tspan>}
          {label.type}
        </text>
      )}
    </>
  );
}
