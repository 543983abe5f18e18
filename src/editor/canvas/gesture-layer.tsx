import { memo, type ReactElement } from 'react';
import { BlockShape } from '../drawing/block-shape.tsx';
import { wirePaths } from '../drawing/net-shape.tsx';
import { NoteShape } from '../drawing/note-shape.tsx';
import { distanceBetween, GRID, type Point } from '../geometry/plane.ts';
import { segmentsOf } from '../geometry/polyline.ts';
import { defaultLook } from '../scene/appearance.ts';
import { useScene } from '../scene/scene-store.ts';
import type { SceneWire } from '../scene/scene.ts';
import { definitionOf } from '../store/block-library.ts';
import { onlySelected, useSelection } from '../store/selection.ts';
import { useGesture } from './gesture-store.ts';
import { pressSegment, pressWireEnd } from './wire-gestures.ts';

function Accented({
  points,
  overshoot = 0,
  className,
}: {
  points: readonly Point[];
  overshoot?: number;
  className: string;
}): ReactElement {
  const { line, head } = wirePaths({ points, overshoot });
  return (
    <g className={`accented ${className}`}>
      <path className="accented-line" d={line} />
      <path className="accented-head" d={head} />
    </g>
  );
}

/** Grips on a selected wire: one at each end, and one on each straight run that is long enough to move. */
function Grips({ wire }: { wire: SceneWire }): ReactElement {
  const { points } = wire;
  const segments = segmentsOf(points);
  const ends = { output: points[0], input: points[points.length - 1] };
  return (
    <g className="nopan">
      {segments.map(([a, b], index) => {
        const stubs = Number(index === 0) + Number(index === segments.length - 1);
        if (distanceBetween(a, b) < (2 + 2 * stubs) * GRID) return undefined;
        const [width, height] = a.y === b.y ? [14, 6] : [6, 14];
        return (
          <rect
            key={index}
            className={`grip ${a.y === b.y ? 'across' : 'down'}`}
            data-segment={index}
            x={(a.x + b.x - width) / 2}
            y={(a.y + b.y - height) / 2}
            width={width}
            height={height}
            rx={3}
            onPointerDown={(press) => press.button === 0 && pressSegment(press, wire, index)}
          />
        );
      })}
      {(['output', 'input'] as const).map((end) => (
        <circle
          key={end}
          className="grip"
          data-wire-end={end}
          cx={ends[end].x}
          cy={ends[end].y}
          r={3.5}
          onPointerDown={(press) => press.button === 0 && pressWireEnd(press, wire, end)}
        />
      ))}
    </g>
  );
}

const SelectionGhost = memo(function SelectionGhost() {
  const [{ blocks, notes }, selection] = [useScene(), useSelection()];
  const shown = [
    ...[...selection.blocks].flatMap((id) => blocks.get(id) ?? []),
    ...[...selection.notes].flatMap((id) => notes.get(id) ?? []),
  ];
  return shown.map((item, index) => (
    <g key={index} transform={`translate(${item.x} ${item.y})`}>
      {'look' in item ? <BlockShape look={item.look} /> : <NoteShape note={item} />}
    </g>
  ));
});

/** Selected wires, and whatever is being drawn or dropped, over the diagram. */
export function GestureLayer(): ReactElement {
  const wires = useScene((scene) => scene.wires);
  const selection = useSelection();
  const { draft, targetPort, targetWire, ghost, copyOffset } = useGesture();
  const only = wires.get(onlySelected('wires', selection) ?? '');
  const target = wires.get(targetWire ?? '');
  return (
    <svg className="canvas-layer gestures" aria-hidden>
      {[...selection.wires]
        .flatMap((key) => wires.get(key) ?? [])
        .map(({ key, points, overshoot }) => (
          <Accented key={key} className="selected" points={points} overshoot={overshoot} />
        ))}
      {target && <Accented className="target" points={target.points} overshoot={target.overshoot} />}
      {only && <Grips wire={only} />}
      {targetPort && <circle className="target-port" cx={targetPort.x} cy={targetPort.y} r={7} />}
      {draft && <Accented className={targetPort ? 'draft' : 'draft loose'} points={draft} />}
      {copyOffset && (
        <g className="ghost" transform={`translate(${copyOffset.x} ${copyOffset.y})`}>
          <SelectionGhost />
        </g>
      )}
      {ghost && (
        <g className="ghost" transform={`translate(${ghost.corner.x} ${ghost.corner.y})`}>
          <BlockShape look={defaultLook(ghost.type)} category={definitionOf(ghost.type)?.category} />
        </g>
      )}
    </svg>
  );
}
