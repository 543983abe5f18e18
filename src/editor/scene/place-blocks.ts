import type { CheckedBlock } from '../../engine/check/index.ts';
import { parseEndpoint, type Diagram, type ModelBlock, type Wire } from '../../engine/model/index.ts';
import { DOWN, isHorizontal, snap, UP, type Point, type Rect } from '../geometry/plane.ts';
import { shortened, textWidth } from '../geometry/text-width.ts';
import { appearanceOf, sharedLook } from './appearance.ts';
import { FONT, type BlockLook } from './block-look.ts';
import type { SceneBlock } from './scene.ts';

/** Positions further out than this are drawn here, which bounds the length of a wire. */
const FURTHEST = 200_000;
const NAME_HEIGHT = 14;

export function shownName(id: string): string {
  return shortened(id, 28);
}

export function onCanvas({ x, y }: Point = { x: 0, y: 0 }): Point {
  const within = (value: number): number => snap(Math.min(FURTHEST, Math.max(-FURTHEST, value)));
  return { x: within(x), y: within(y) };
}

/** Under the block, unless a wire comes out there. */
function nameBoxOf(id: string, look: BlockLook): Rect {
  const size = { width: textWidth(shownName(id), FONT.name), height: NAME_HEIGHT };
  const isFree = (side: number): boolean => !look.ports.some(({ facing }) => facing === side);
  const x = (look.width - size.width) / 2;
  if (isFree(DOWN)) return { ...size, x, y: look.height + 3 };
  if (isFree(UP)) return { ...size, x, y: -NAME_HEIGHT - 2 };
  const isCorner = look.shape === 'circle' || isHorizontal(look.flow);
  return {
    ...size,
    x: look.width + (isCorner ? -4 : 6),
    y: isCorner ? look.height - 6 : (look.height - NAME_HEIGHT) / 2,
  };
}

interface WiredPorts {
  /** Each wired input, and the block that feeds it. */
  readonly inputs: Map<string, string>;
  readonly outputs: Set<string>;
}

function wiredPortsByBlock(wires: readonly Wire[]): Map<string, WiredPorts> {
  const byBlock = new Map<string, WiredPorts>();
  const of = (id: string): WiredPorts => {
    const ports = byBlock.get(id) ?? { inputs: new Map(), outputs: new Set() };
    byBlock.set(id, ports);
    return ports;
  };
  for (const wire of wires) {
    const [from, to] = [parseEndpoint(wire.from), parseEndpoint(wire.to)];
    of(from.block).outputs.add(from.port);
    of(to.block).inputs.set(to.port, from.block);
  }
  return byBlock;
}

/** Sizes each block and finds its ports. */
export function placeBlocks(
  diagram: Diagram,
  checkedOf: (id: string) => CheckedBlock | undefined,
): Map<string, SceneBlock> {
  const wiredPorts = wiredPortsByBlock(diagram.wires);
  const positions = new Map(diagram.blocks.map(({ id, position }) => [id, onCanvas(position)]));

  const place = (block: ModelBlock): SceneBlock => {
    const { inputs, outputs } = wiredPorts.get(block.id) ?? {
      inputs: new Map<string, string>(),
      outputs: new Set<string>(),
    };
    const position = onCanvas(block.position);
    const appearance = appearanceOf(block.type, checkedOf(block.id));
    // A wire to a port that the block lacks is a fault, and must be there to see and delete.
    const ports = {
      ...appearance.ports,
      inputs: [...new Set([...appearance.ports.inputs, ...inputs.keys()])],
      outputs: [...new Set([...appearance.ports.outputs, ...outputs])],
    };
    const feeder =
      appearance.symbol.shape === 'circle' ? positions.get(inputs.get(ports.inputs[1]) ?? '') : undefined;
    const fedFromAbove = feeder && !block.rotation && feeder.y < position.y - 20;
    const look = sharedLook({ ...appearance, ports }, { ...block, fedFromAbove });
    const wired = look.ports
      .map(({ kind, name }) => Number((kind === 'input' ? inputs : outputs).has(name)))
      .join('');
    return {
      ...position,
      width: look.width,
      height: look.height,
      block,
      look,
      wired,
      nameBox: nameBoxOf(block.id, look),
    };
  };
  return new Map(diagram.blocks.map((block) => [block.id, place(block)]));
}
