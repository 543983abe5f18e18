import type { ComponentType } from 'react';
import type { CheckedBlock } from '../../engine/check/index.ts';
import type { Size } from '../geometry/plane.ts';
import { DisplayFace, displaySize } from './display-face.tsx';
import { SliderFace, sliderSize } from './slider-face.tsx';

/** A readout or control that is drawn on its block, in place of the symbol. */
export interface Face {
  size(checked: CheckedBlock): Size;
  /** `id` is the block's id in the shown diagram. */
  readonly View: ComponentType<{ id: string; checked: CheckedBlock }>;
}

/** By the kind of instrument or control that a block declares. */
const FACES = new Map<string | undefined, Face>([
  ['display', { size: displaySize, View: DisplayFace }],
  ['slider', { size: sliderSize, View: SliderFace }],
]);

export function faceOf(checked: CheckedBlock | undefined): Face | undefined {
  return FACES.get(checked?.definition?.instrument ?? checked?.definition?.control);
}
