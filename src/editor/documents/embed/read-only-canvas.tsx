import { ReactFlow, ReactFlowProvider, ViewportPortal } from '@xyflow/react';
import { type ReactElement, useRef } from 'react';
import { BlockNode } from '../../canvas/block-node.tsx';
import { type FlowNode, useFlowNodes } from '../../canvas/flow-nodes.ts';
import { NoteNode } from '../../canvas/note-node.tsx';
import { useFittedView } from '../../canvas/use-fitted-view.ts';
import { releaseView, ZOOM } from '../../canvas/viewport.ts';
import { WireLayer } from '../../canvas/wire-layer.tsx';
import { CommandButton } from '../../commands/command-button.tsx';
import { fitToView, zoomIn, zoomOut } from '../../commands/view-commands.tsx';
import { WireValues } from '../../run/wire-values.tsx';
import { enterSubsystem, isSubsystem } from '../../subsystems/navigation.ts';

const NODE_TYPES = { blocks: BlockNode, notes: NoteNode };
const PRO_OPTIONS = { hideAttribution: true };

function openIfSubsystem(_: unknown, node: FlowNode): void {
  const id = node.type === 'blocks' ? node.data.placed?.block.id : undefined;
  if (id !== undefined && isSubsystem(id)) enterSubsystem(id);
}

function Frame(): ReactElement {
  const element = useRef<HTMLElement>(null);
  const nodes = useFlowNodes();
  useFittedView(element);
  return (
    <section ref={element} className="canvas read-only" aria-label="Diagram">
      <ReactFlow
        nodes={nodes}
        nodeTypes={NODE_TYPES}
        minZoom={ZOOM.least}
        maxZoom={ZOOM.most}
        onMoveStart={(event) => event && releaseView()}
        onNodeClick={openIfSubsystem}
        // The wheel belongs to the page round the frame.
        zoomOnScroll={false}
        preventScrolling={false}
        nodesDraggable={false}
        nodesConnectable={false}
        nodesFocusable={false}
        elementsSelectable={false}
        selectionKeyCode={null}
        deleteKeyCode={null}
        disableKeyboardA11y
        proOptions={PRO_OPTIONS}
      >
        <ViewportPortal>
          <WireLayer />
          <WireValues />
        </ViewportPortal>
      </ReactFlow>
      <div className="canvas-tools" role="group" aria-label="View">
        {[zoomOut, zoomIn, fitToView].map((command) => (
          <CommandButton key={command.id} command={command} />
        ))}
      </div>
    </section>
  );
}

/** The diagram with none of the editor's gestures. It pans and zooms, and the controls on blocks work. */
export function ReadOnlyCanvas(): ReactElement {
  return (
    <ReactFlowProvider>
      <Frame />
    </ReactFlowProvider>
  );
}
