import { Background, MiniMap, ReactFlow, ReactFlowProvider, ViewportPortal } from '@xyflow/react';
import '@xyflow/react/dist/base.css';
import { useEffect, useRef, useState, type ReactElement } from 'react';
import { GRID } from '../geometry/plane.ts';
import { TourOffer } from '../learning/tour-offer.tsx';
import { ProbeMarks } from '../probes/probe-marks.tsx';
import { WireLosses } from '../precision/mounts.tsx';
import { WireValues } from '../run/wire-values.tsx';
import { usePreferences } from '../store/preferences.ts';
import { BlockNode } from './block-node.tsx';
import { onContextMenu, onDoubleClick, onHover, onPress, onTyping } from './canvas-events.ts';
import { EmptyHint, SelectionAnnouncer, TouchActions, ZoomControls } from './canvas-furniture.tsx';
import './canvas.css';
import { useFlowNodes, type FlowNode } from './flow-nodes.ts';
import { GestureLayer } from './gesture-layer.tsx';
import { InlineEditor } from './inline-editor.tsx';
import { clickBackground } from './item-gestures.ts';
import { NoteNode } from './note-node.tsx';
import { useFittedView } from './use-fitted-view.ts';
import { centreOn, notePointer, releaseView, ZOOM } from './viewport.ts';
import { WireLayer } from './wire-layer.tsx';

const NODE_TYPES = { blocks: BlockNode, notes: NoteNode };
const MIDDLE_BUTTON = [1];
const PRO_OPTIONS = { hideAttribution: true };
const MINIMAP_SIZE = { width: 160, height: 100 };

function Minimap(): ReactElement | false {
  return (
    usePreferences((preferences) => preferences.showMinimap) && (
      <MiniMap
        pannable
        zoomable
        ariaLabel="Minimap"
        style={MINIMAP_SIZE}
        nodeBorderRadius={3}
        onClick={(_, point) => centreOn(point)}
      />
    )
  );
}

const LAYERS = (
  <>
    <Background gap={2 * GRID} size={1.2} offset={2 * GRID} color="var(--canvas-dot)" />
    <ViewportPortal>
      <WireLayer />
      <ProbeMarks />
      <WireValues />
      <WireLosses />
      <GestureLayer />
      <InlineEditor />
    </ViewportPortal>
    <Minimap />
  </>
);

function Flow({ byTouch }: { byTouch: boolean }): ReactElement {
  const nodes = useFlowNodes();
  return (
    <ReactFlow<FlowNode>
      nodes={nodes}
      nodeTypes={NODE_TYPES}
      onPaneClick={clickBackground}
      // Blocks and notes are dragged in item-gestures.ts, like everything else.
      noDragClassName="react-flow__node"
      minZoom={ZOOM.least}
      maxZoom={ZOOM.most}
      // A mouse drags out a selection box; a finger drags the canvas.
      selectionOnDrag={!byTouch}
      panOnDrag={byTouch || MIDDLE_BUTTON}
      panOnScroll={!byTouch}
      panOnScrollSpeed={1}
      // A box round a fitted diagram starts near the edge, and must not set it drifting.
      autoPanOnSelection={false}
      paneClickDistance={3}
      // Keys and double clicks belong to the command table.
      selectionKeyCode={null}
      deleteKeyCode={null}
      zoomOnDoubleClick={false}
      disableKeyboardA11y
      nodesFocusable={false}
      nodesConnectable={false}
      elevateNodesOnSelect={false}
      proOptions={PRO_OPTIONS}
    >
      {LAYERS}
    </ReactFlow>
  );
}

function Frame(): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const [byTouch, setByTouch] = useState(() => window.matchMedia('(pointer: coarse)').matches);

  useEffect(() => element.current?.focus({ preventScroll: true }), []);
  useFittedView(element);
  return (
    <div
      ref={element}
      className="canvas"
      role="application"
      aria-label="Diagram"
      aria-description="Type a name to add a block. Alt with an arrow key selects a neighbour. Press ? for all shortcuts."
      tabIndex={0}
      onPointerOver={({ pointerType }) => setByTouch(pointerType === 'touch')}
      onPointerDownCapture={onPress}
      onPointerMove={onHover}
      onPointerLeave={() => notePointer(undefined)}
      onWheelCapture={releaseView}
      onDoubleClick={onDoubleClick}
      onContextMenu={onContextMenu}
      onKeyDown={onTyping}
    >
      <Flow byTouch={byTouch} />
      <EmptyHint />
      <TourOffer />
      <ZoomControls />
      {byTouch && <TouchActions />}
      <SelectionAnnouncer />
    </div>
  );
}

export function Canvas(): ReactElement {
  return (
    <ReactFlowProvider>
      <Frame />
    </ReactFlowProvider>
  );
}
