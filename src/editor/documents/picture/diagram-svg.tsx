import type { ReactElement } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { NetShape } from '../../drawing/net-shape.tsx';
import { NoteShape } from '../../drawing/note-shape.tsx';
import { PlacedBlock } from '../../drawing/placed-block.tsx';
import { inflated, type Rect } from '../../geometry/plane.ts';
import { BlockFace } from '../../run/block-face.tsx';
import { type Scene, sceneBounds } from '../../scene/scene.ts';
import { definitionOf } from '../../store/block-library.ts';
import { traceFace } from './trace-face.ts';

const MARGIN = 20;

const INHERITED_STYLES = [
  'fill',
  'stroke',
  'stroke-width',
  'stroke-linecap',
  'stroke-linejoin',
  'stroke-dasharray',
];
const TEXT_STYLES = ['font-family', 'font-weight', 'dominant-baseline', 'text-rendering'];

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

/** Writes what the style sheets say as attributes, which every drawing program reads. */
function copyStyles(live: Element, copy: Element, outer?: CSSStyleDeclaration): void {
  const style = getComputedStyle(live);
  const isText = live instanceof SVGTextContentElement;
  for (const name of isText ? [...INHERITED_STYLES, ...TEXT_STYLES] : INHERITED_STYLES) {
    const value = style.getPropertyValue(name);
    if (TEXT_STYLES.includes(name) || value !== outer?.getPropertyValue(name)) copy.setAttribute(name, value);
  }
  if (style.opacity !== '1') copy.setAttribute('opacity', style.opacity);
  if (isText) copy.setAttributeNS('http://www.w3.org/XML/1998/namespace', 'xml:space', 'preserve');
  copy.removeAttribute('class');
  const copies = [...copy.children];
  [...live.children].forEach((child, index) => copyStyles(child, copies[index], style));
}

/** A scene as an SVG element that needs no style sheet. It is in the light theme, for paper and slides. */
export function diagramSvg(scene: Scene, title: string): SVGSVGElement {
  const { x, y, width, height } = inflated(sceneBounds(scene), MARGIN);
  const frame = { x: Math.floor(x), y: Math.floor(y), width: Math.ceil(width), height: Math.ceil(height) };
  const host = document.body.appendChild(document.createElement('div'));
  host.style.cssText = 'position: fixed; top: 0; left: 0';
  const root = createRoot(host);
  const page = document.documentElement.dataset;
  const { theme } = page;
  // All of this is undone before the page is next painted.
  page.theme = 'light';
  try {
    flushSync(() => root.render(<Picture scene={scene} frame={frame} title={title} />));
    const [live, ...faces] = host.children;
    const svg = live.cloneNode(true) as SVGSVGElement;
    copyStyles(live, svg);
    for (const face of faces) svg.append(...traceFace(face));
    return svg;
  } finally {
    page.theme = theme;
    root.unmount();
    host.remove();
  }
}
