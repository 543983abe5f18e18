import type { ReactElement } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { traceFace } from './trace-face.ts';

const INHERITED_STYLES = [
  'fill',
  'fill-opacity',
  'stroke',
  'stroke-width',
  'stroke-linecap',
  'stroke-linejoin',
  'stroke-dasharray',
];
const TEXT_STYLES = [
  'font-family',
  'font-size',
  'text-anchor',
  'font-weight',
  'dominant-baseline',
  'text-rendering',
];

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

/** An SVG drawing, with any HTML that follows it traced on, as an element that needs no style sheet. It is in the light theme, for paper and slides. */
export function standaloneSvg(drawing: ReactElement): SVGSVGElement {
  const host = document.body.appendChild(document.createElement('div'));
  host.style.cssText = 'position: fixed; top: 0; left: 0';
  const root = createRoot(host);
  const page = document.documentElement.dataset;
  const { theme } = page;
  // All of this is undone before the page is next painted.
  page.theme = 'light';
  try {
    flushSync(() => root.render(drawing));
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
