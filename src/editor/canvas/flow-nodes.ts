// React Flow is a view of the scene: it pans, zooms, drags and box-selects, and holds nothing of its own.
import { useStoreApi, type Node, type NodeChange, type ReactFlowState } from '@xyflow/react';
import { useEffect, useMemo } from 'react';
import { shallow } from 'zustand/shallow';
import { dropItems, insertionFor } from '../edits/arranging.ts';
import { minus, overlaps, samePoint, snapPoint, type Rect } from '../geometry/plane.ts';
import type { Drag } from '../scene/build-scene.ts';
import { currentScene, showDrag, useScene } from '../scene/scene-store.ts';
import type { Scene, SceneBlock, SceneNote } from '../scene/scene.ts';
import { usePreferences } from '../store/preferences.ts';
import { currentSelection, useSelection, type Selection } from '../store/selection.ts';
import { drawingFor, noteView, useDetail } from './detail-store.ts';
import { showGesture, useGesture } from './gesture-store.ts';

/** One that is not drawn has no `placed`. It is there only while it is selected or the minimap shows. */
export type BlockFlowNode = Node<{ placed?: SceneBlock }, 'blocks'>;
export type NoteFlowNode = Node<{ note: SceneNote }, 'notes'>;
export type FlowNode = BlockFlowNode | NoteFlowNode;

function itemOf(nodeId: string): { kind: 'blocks' | 'notes'; id: string } {
  const colon = nodeId.indexOf(':');
  return { kind: nodeId.startsWith('blocks') ? 'blocks' : 'notes', id: nodeId.slice(colon + 1) };
}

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
    if (!drawn && !selected && !withUndrawn) continue;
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

/** Selects the blocks in a box that is being dragged out. React Flow knows only of those that are drawn. */
function selectInBox(box: Rect): void {
  const inside = [...currentScene().blocks].filter(([, block]) => overlaps(block, box));
  const blocks = new Set(inside.map(([id]) => id));
  if (!shallow(blocks, currentSelection().blocks)) useSelection.setState({ blocks });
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

let dragging: { readonly before: Scene; readonly drag: Drag } | undefined;

function applySelections(changes: readonly { id: string; selected: boolean }[]): void {
  const selection = { blocks: new Set(currentSelection().blocks), notes: new Set(currentSelection().notes) };
  for (const change of changes) {
    const { kind, id } = itemOf(change.id);
    if (change.selected) selection[kind].add(id);
    else selection[kind].delete(id);
  }
  useSelection.setState(selection);
}

export function applyNodeChanges(changes: readonly NodeChange<FlowNode>[]): void {
  const selections = changes.filter((change) => change.type === 'select');
  if (selections.length > 0) applySelections(selections);

  const moves = changes.filter((change) => change.type === 'position');
  const [first] = moves;
  if (!first?.position) return;
  const before = dragging?.before ?? currentScene();
  const items = moves.map(({ id }) => itemOf(id));
  const origin = before[items[0].kind].get(items[0].id);
  const idsOfKind = (wanted: string): Set<string> =>
    new Set(items.filter(({ kind }) => kind === wanted).map(({ id }) => id));
  const offset = origin ? snapPoint(minus(first.position, origin)) : { x: 0, y: 0 };
  const drag = { blocks: idsOfKind('blocks'), notes: idsOfKind('notes'), offset };

  if (first.dragging) {
    dragging = { before, drag };
    const insertion = insertionFor(before, drag);
    // A wire that the block is about to join must not dodge it.
    showDrag({
      ...drag,
      isWeightless: items.length === 1 && !before.blocks.get(items[0].id)?.wired.includes('1'),
    });
    if (insertion?.wire.key !== useGesture.getState().targetWire)
      showGesture({ targetWire: insertion?.wire.key });
  } else if (dragging) {
    const last = dragging.drag;
    dragging = undefined;
    showGesture();
    dropItems(before, last);
    showDrag();
  }
}
