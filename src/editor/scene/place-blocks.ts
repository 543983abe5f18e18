import type { CheckedBlock } from '../../engine/check/index.ts';
import { parseEndpoint, type Diagram, type ModelBlock, type Wire } from '../../engine/model/index.ts';
import { DOWN, isHorizontal, minus, snap, UP, type Point, type Rect } from '../geometry/plane.ts';
import { shortened, textWidth } from '../geometry/text-width.ts';
import { appearanceOf, sharedLook } from './appearance.ts';
import { FONT, type Appearance, type BlockLook } from './block-look.ts';
import { circleSeats } from './circle-seats.ts';
import type { Scene, SceneBlock } from './scene.ts';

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

const UNWIRED: WiredPorts = { inputs: new Map(), outputs: new Set() };

/** A wire to a port that the block lacks is a fault, and must be there to see and delete. */
function withWiredPorts(appearance: Appearance, wired: WiredPorts): Appearance {
  const { inputs, outputs } = appearance.ports;
  const strayInputs = [...wired.inputs.keys()].filter((name) => !inputs.includes(name));
  const strayOutputs = [...wired.outputs].filter((name) => !outputs.includes(name));
  if (strayInputs.length + strayOutputs.length === 0) return appearance;
  return {
    ...appearance,
    ports: {
      ...appearance.ports,
      inputs: [...inputs, ...strayInputs],
      outputs: [...outputs, ...strayOutputs],
    },
  };
}

/** Sizes each block and finds its ports. One that is as it was in `previous` stays the same object. */
export function placeBlocks(
  diagram: Diagram,
  checkedOf: (id: string) => CheckedBlock | undefined,
  previous?: Scene['blocks'],
): Map<string, SceneBlock> {
  const wiredPorts = wiredPortsByBlock(diagram.wires);
  const positions = new Map(diagram.blocks.map(({ id, position }) => [id, position]));

  const place = (block: ModelBlock): SceneBlock => {
    const { id, type, flipped, rotation } = block;
    const ports = wiredPorts.get(id) ?? UNWIRED;
    const { x, y } = onCanvas(block.position);
    const appearance = withWiredPorts(appearanceOf(type, checkedOf(id)), ports);
    const sourceOf = (input: string): Point | undefined => {
      const position = positions.get(ports.inputs.get(input) ?? '');
      return position && minus(position, { x, y });
    };
    const isRound = appearance.symbol.shape === 'circle' && !rotation;
    const seats = isRound ? circleSeats(appearance.ports.inputs.map(sourceOf)) : undefined;
    const look = sharedLook(appearance, { flipped, rotation, seats });
    const wired = look.ports
      .map(({ kind, name }) => Number((kind === 'input' ? ports.inputs : ports.outputs).has(name)))
      .join('');
    const old = previous?.get(id);
    if (old?.block === block && old.look === look && old.wired === wired) return old;
    return { x, y, width: look.width, height: look.height, block, look, wired, nameBox: nameBoxOf(id, look) };
  };
  return new Map(diagram.blocks.map((block) => [block.id, place(block)]));
}
