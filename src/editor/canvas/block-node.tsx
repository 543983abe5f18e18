import type { NodeProps } from '@xyflow/react';
import { memo, type ReactElement } from 'react';
import { Outline } from '../drawing/block-shape.tsx';
import { PlacedBlock } from '../drawing/placed-block.tsx';
import { isHorizontal, stepped } from '../geometry/plane.ts';
import { useBlockProblems, type BlockProblems } from '../problems/problem-store.ts';
import { BlockFace } from '../run/block-face.tsx';
import type { PortLook } from '../scene/block-look.ts';
import type { SceneBlock } from '../scene/scene.ts';
import { definitionOf } from '../store/block-library.ts';
import type { BlockFlowNode } from './flow-nodes.ts';

/** Where a wire is picked up: mostly outside the block, which leaves its body for dragging. */
function PortHandle({ id, port, isFaulty }: { id: string; port: PortLook; isFaulty: boolean }): ReactElement {
  const centre = stepped(port, port.facing, 4);
  const [width, height] = isHorizontal(port.facing) ? [16, 20] : [20, 16];
  return (
    <g
      className={`port nodrag nopan ${isFaulty ? 'faulty' : ''}`}
      data-port={`${id}.${port.name}`}
      data-port-kind={port.kind}
    >
      <title>{port.optional ? `${port.name} (optional)` : port.name}</title>
      <rect x={centre.x - width / 2} y={centre.y - height / 2} width={width} height={height} />
      <circle cx={centre.x} cy={centre.y} r={6} />
    </g>
  );
}

function Badge({ problems }: { problems: BlockProblems }): ReactElement {
  const { severity, overflows, messages } = problems;
  const count = overflows?.toLocaleString('en', { notation: overflows < 1e5 ? 'standard' : 'compact' });
  return (
    <span className={`block-badge ${severity} ${count ? 'overflows' : ''}`} title={messages}>
      {count === undefined ? '!' : `${count} overflow${overflows === 1 ? '' : 's'}`}
    </span>
  );
}

const Body = memo(function Body({ placed, selected }: { placed: SceneBlock; selected: boolean }) {
  const { block, look } = placed;
  const problems = useBlockProblems(block.id);
  return (
    <div
      className={`block ${problems?.isOutlined ? problems.severity : ''}`}
      data-block={block.id}
      data-selected={selected}
    >
      <svg width={look.width} height={look.height} role="img" aria-label={`${block.id}, ${block.type} block`}>
        {selected && <Outline look={look} className="block-halo" />}
        <PlacedBlock placed={placed} category={definitionOf(block.type)?.category} />
        {look.ports.map((port) => (
          <PortHandle
            key={port.kind + port.name}
            id={block.id}
            port={port}
            isFaulty={problems?.ports.includes(port.name) ?? false}
          />
        ))}
      </svg>
      <BlockFace id={block.id} />
      {problems && <Badge problems={problems} />}
    </div>
  );
});

export function BlockNode({ data, selected }: NodeProps<BlockFlowNode>): ReactElement | undefined {
  return data.placed && <Body placed={data.placed} selected={selected} />;
}
