import type { ReactElement } from 'react';
import { NetShape } from '../../drawing/net-shape.tsx';
import { NoteShape } from '../../drawing/note-shape.tsx';
import { PlacedBlock } from '../../drawing/placed-block.tsx';
import { inflated, type Rect } from '../../geometry/plane.ts';
import { BlockFace } from '../../run/block-face.tsx';
import { type Scene, sceneBounds } from '../../scene/scene.ts';
import { definitionOf } from '../../store/block-library.ts';
import { standaloneSvg } from './standalone-svg.ts';

const MARGIN = 20;

function Picture({ scene, frame, title }: { scene: Scene; frame: Rect; title: string }): ReactElement {
  const blocks = [...scene.blocks];
  return (
    <>
      <svg
        width={frame.width}
        height={frame.height}
        viewBox={`${frame.x} ${frame.y} ${frame.width} ${frame.height}`}
      >
        <title>{title}</title>
        <rect {...frame} fill="#ffffff" />
        {[...scene.nets].map(([key, net]) => (
          <NetShape key={key} net={net} />
        ))}
        {[...scene.notes].map(([id, note]) => (
          <g key={id} transform={`translate(${note.x} ${note.y})`}>
            <NoteShape note={note} />
          </g>
        ))}
        {blocks.map(([id, placed]) => (
          <g key={id} transform={`translate(${placed.x} ${placed.y})`}>
            <PlacedBlock placed={placed} category={definitionOf(placed.block.type)?.category} />
          </g>
        ))}
      </svg>
      {blocks.map(([id, { x, y, width, height }]) => (
        <div key={id} style={{ position: 'absolute', left: x, top: y, width, height }}>
          <BlockFace id={id} />
        </div>
      ))}
    </>
  );
}

/** A scene as an SVG element that needs no style sheet. */
export function diagramSvg(scene: Scene, title: string): SVGSVGElement {
  const { x, y, width, height } = inflated(sceneBounds(scene), MARGIN);
  const frame = { x: Math.floor(x), y: Math.floor(y), width: Math.ceil(width), height: Math.ceil(height) };
  return standaloneSvg(<Picture scene={scene} frame={frame} title={title} />);
}
