import { themeValue } from '../../theme/theme.ts';

const THUMB_RADIUS = 6;

export function svgElement(name: string, attributes: Record<string, string | number>, text = ''): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  element.textContent = text;
  return element;
}

function traceText(element: Element): SVGElement {
  const range = document.createRange();
  range.selectNodeContents(element);
  const { x, y, width, height } = range.getBoundingClientRect();
  const { color, fontFamily, fontSize, fontWeight } = getComputedStyle(element);
  const attributes = {
    x: (x + width / 2).toFixed(1),
    y: (y + height / 2).toFixed(1),
    fill: color,
    'font-family': fontFamily,
    'font-size': fontSize,
    'font-weight': fontWeight,
    'text-anchor': 'middle',
    'dominant-baseline': 'central',
  };
  return svgElement('text', attributes, element.textContent);
}

function traceSlider(input: HTMLInputElement): SVGElement[] {
  const { x, y, width, height } = input.getBoundingClientRect();
  const share = (input.valueAsNumber - Number(input.min)) / (Number(input.max) - Number(input.min)) || 0;
  const [cx, cy] = [x + THUMB_RADIUS + share * (width - 2 * THUMB_RADIUS), y + height / 2];
  return [
    svgElement('rect', { x, y: cy - 2, width, height: 4, rx: 2, fill: themeValue('--border-strong') }),
    svgElement('circle', { cx, cy, r: THUMB_RADIUS, fill: themeValue('--accent') }),
  ];
}

/** The readout or control on a block is HTML. This redraws it as SVG, at its place in the window. */
export function traceFace(face: Element): SVGElement[] {
  return [...face.querySelectorAll('*')].flatMap((element) => {
    if (element instanceof HTMLInputElement && element.type === 'range') return traceSlider(element);
    return element.childElementCount === 0 && element.textContent ? traceText(element) : [];
  });
}
