// React Flow is a view of the scene: it pans, zooms and draws the selection box, and holds nothing of its own.
import { useStoreApi, type Node, type ReactFlowState } from '@xyflow/react';
import { useEffect, useMemo } from 'react';
import { samePoint, type Rect } from '../geometry/plane.ts';
import { useScene } from '../scene/scene-store.ts';
import type { Scene, SceneBlock, SceneNote } from '../scene/scene.ts';
import { usePreferences } from '../store/preferences.ts';
import { useSelection, type Selection } from '../store/selection.ts';
import { drawingFor, noteView, useDetail } from './detail-store.ts';
import { selectInBox } from './item-gestures.ts';

/** One that is not drawn has no `placed`. It is there only for the minimap. */
export type BlockFlowNode = Node<{ placed?: SceneBlock }, 'blocks'>;
export type NoteFlowNode = Node<{ note: SceneNote }, 'notes'>;
export type FlowNode = BlockFlowNode | NoteFlowNode;

function framed({
  x,
  y,
  width,
  height,
}: Rect): Pick<Node, 'position' | 'width' | 'height' | 'measured' | 'handles'> {
  return { position: { x, y }, width, height, measured: { width, height }, handles: [] };
}

function hasFrame({ position, width, height }: Node, rect: Rect): boolean {
  return samePoint(position, rect) && width === rect.width && height === rect.height;
}

function looksTheSame(a: SceneBlock | undefined, b: SceneBlock | undefined): boolean {
  if (!a || !b) return a === b;
  return (
    a.look === b.look && a.wired === b.wired && a.block.mode === b.block.mode && a.block.type === b.block.type
  );
}

let lastBlockNodes = new Map<string, BlockFlowNode>();

/** A block's node stays the same object while it is unchanged, so that React Flow skips it. */
function flowNodes(
  scene: Scene,
  selection: Selection,
  isDrawn: (block: SceneBlock) => boolean,
  withUndrawn: boolean,
): FlowNode[] {
  const blockNodes = new Map<string, BlockFlowNode>();
  for (const [id, placed] of scene.blocks) {
    const last = lastBlockNodes.get(id);
    const selected = selection.blocks.has(id);
    const drawn = isDrawn(placed) ? placed : undefined;
    if (!drawn && !withUndrawn) continue;
    const data = last && looksTheSame(last.data.placed, drawn) ? last.data : { placed: drawn };
    const isUnchanged = last?.data === data && last.selected === selected && hasFrame(last, placed);
    const className = drawn ? undefined : 'undrawn';
    blockNodes.set(
      id,
      isUnchanged
        ? last
        : { id: `blocks:${id}`, type: 'blocks', data, selected, className, ...framed(placed) },
    );
  }
  lastBlockNodes = blockNodes;
  const noteNodes = [...scene.notes].map(([id, note]): NoteFlowNode => ({
    id: `notes:${id}`,
    type: 'notes',
    data: { note },
    selected: selection.notes.has(id),
    ...framed(note),
  }));
  return [...noteNodes, ...blockNodes.values()];
}

function followFlow(now: ReactFlowState, before: ReactFlowState): void {
  const [left, top, zoom] = now.transform;
  const inDiagram = ({ x, y, width, height }: Rect): Rect => ({
    x: (x - left) / zoom,
    y: (y - top) / zoom,
    width: width / zoom,
    height: height / zoom,
  });
  noteView(inDiagram({ x: 0, y: 0, width: now.width, height: now.height }));
  const box = now.userSelectionActive && now.userSelectionRect;
  if (box && box !== before.userSelectionRect) selectInBox(inDiagram(box));
}

/** The scene as nodes for the React Flow that this is used under. */
export function useFlowNodes(): FlowNode[] {
  const flow = useStoreApi();
  useEffect(() => flow.subscribe(followFlow), [flow]);
  const hasMinimap = usePreferences(({ showMinimap }) => showMinimap);
  const [scene, selection, { stage, pointed }] = [useScene(), useSelection(), useDetail()];
  return useMemo(() => {
    const { isInFull } = drawingFor(scene, stage);
    return flowNodes(
      scene,
      selection,
      (placed) => placed.block.id === pointed || isInFull(placed),
      hasMinimap,
    );
  }, [scene, selection, stage, pointed, hasMinimap]);
}
