import type { Size } from '../../geometry/plane.ts';
import { notify } from '../../store/notices.ts';
import { fontFacesFor } from './font-faces.ts';
import { svgElement } from './trace-face.ts';

const PNG_SCALE = 2;
/** The largest canvas that every browser draws. */
const CANVAS = { side: 16_384, pixels: 2 ** 24 };
/** One of these in a name would make the whole file unreadable. */
const NOT_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

async function toPng(svg: Blob, { width, height }: Size): Promise<Blob> {
  const scale = Math.min(
    PNG_SCALE,
    CANVAS.side / Math.max(width, height),
    Math.sqrt(CANVAS.pixels / (width * height)),
  );
  const image = Object.assign(new Image(), { src: URL.createObjectURL(svg) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(
    Math.max(1, Math.floor(width * scale)),
    Math.max(1, Math.floor(height * scale)),
  );
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  if (scale < 1)
    notify({ kind: 'info', title: 'The diagram was made smaller to fit a PNG. An SVG keeps every detail.' });
  return canvas.convertToBlob({ type: 'image/png' });
}

/** A picture that refers to nothing outside itself. */
export async function svgFile(element: SVGSVGElement, format: 'svg' | 'png'): Promise<Blob> {
  element.append(svgElement('style', {}, await fontFacesFor(element.textContent)));
  const text = new XMLSerializer().serializeToString(element).replace(NOT_XML, '\ufffd');
  const svg = new Blob([text], { type: 'image/svg+xml' });
  const { width, height } = element.viewBox.baseVal;
  return format === 'svg' ? svg : toPng(svg, { width, height });
}
