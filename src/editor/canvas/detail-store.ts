// A browser slows down with every element on the page, so a large diagram is drawn in full only where it shows.
import { create } from 'zustand';
import { shallow } from 'zustand/shallow';
import { overlaps, snap, snapUp, type Point, type Rect } from '../geometry/plane.ts';
import { blockAt } from '../scene/hit-testing.ts';
import { currentScene } from '../scene/scene-store.ts';
import type { Scene } from '../scene/scene.ts';

const MOST_DRAWN_IN_FULL = 200;
/** The stage moves in steps of this size, so that panning seldom changes what is drawn. */
const STAGE_PITCH = 200;

interface Detail {
  /** The part of the diagram that is in view, and a little more. */
  readonly stage?: Rect;
  /** The block under the pointer, which is drawn in full even in a sketch so that it can be picked up. */
  readonly pointed?: string;
}

export const useDetail = create<Detail>(() => ({}));

function isLarge({ blocks }: Scene): boolean {
  return blocks.size > MOST_DRAWN_IN_FULL;
}

export function noteView({ x, y, width, height }: Rect): void {
  const stage = {
    x: snap(x - STAGE_PITCH, STAGE_PITCH),
    y: snap(y - STAGE_PITCH, STAGE_PITCH),
    width: snapUp(width + 2 * STAGE_PITCH, STAGE_PITCH),
    height: snapUp(height + 2 * STAGE_PITCH, STAGE_PITCH),
  };
  if (!shallow(stage, useDetail.getState().stage)) useDetail.setState({ stage });
}

/** How much of a scene to draw. A sketch is bare outlines, for when too many blocks are in view to read. */
export function drawingFor(
  scene: Scene,
  stage: Rect | undefined,
): { isSketch: boolean; isInFull(rect: Rect): boolean } {
  if (!isLarge(scene)) return { isSketch: false, isInFull: () => true };
  const isOnStage = (rect: Rect): boolean => stage !== undefined && overlaps(rect, stage);
  let count = 0;
  for (const block of scene.blocks.values()) if (isOnStage(block)) count++;
  return count > MOST_DRAWN_IN_FULL
    ? { isSketch: true, isInFull: () => false }
    : { isSketch: false, isInFull: isOnStage };
}

export function notePointed(point: Point): void {
  const scene = currentScene();
  const { stage, pointed } = useDetail.getState();
  const now = drawingFor(scene, stage).isSketch ? blockAt(scene, point)?.block.id : undefined;
  if (now !== pointed) useDetail.setState({ pointed: now });
}
