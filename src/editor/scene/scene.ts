import type { ModelBlock, Wire } from '../../engine/model/index.ts';
import { boundsOf, type Anchor, type Point, type Rect } from '../geometry/plane.ts';
import type { RoutedNet } from '../routing/route-nets.ts';
import type { BlockLook, PortKind, PortLook } from './block-look.ts';
import type { NoteLayout } from './note-layout.ts';

export interface SceneBlock extends Rect {
  readonly block: ModelBlock;
  readonly look: BlockLook;
  /** Where its name is written, from its top left corner. */
  readonly nameBox: Rect;
  /** For each port of the look, `1` if it is wired and `0` if not. */
  readonly wired: string;
}

export interface SceneNote extends Rect, NoteLayout {
  readonly id: string;
  readonly text: string;
}

export interface SceneWire {
  readonly key: string;
  readonly wire: Wire;
  readonly points: readonly Point[];
  /** How far past its last point the block's outline is. */
  readonly overshoot: number;
}

export interface NetLabel extends Rect {
  readonly name: string;
  readonly type: string;
}

/** The wires from one output. Its key is that output, as `block.port`. */
export interface SceneNet {
  readonly key: string;
  readonly routed: RoutedNet;
  readonly wires: readonly SceneWire[];
  readonly label?: NetLabel;
  /** `unknown` until checking can tell. */
  readonly signal: 'unknown' | 'floating' | 'fixed';
  readonly isMatrix: boolean;
  /** Round its wires and label. */
  readonly bounds: Rect;
}

/** Where everything in a diagram is: all that drawing and pointing need. */
export interface Scene {
  readonly blocks: ReadonlyMap<string, SceneBlock>;
  readonly notes: ReadonlyMap<string, SceneNote>;
  readonly nets: ReadonlyMap<string, SceneNet>;
  readonly wires: ReadonlyMap<string, SceneWire>;
}

/** A port at its place on the canvas. */
export interface ScenePort extends Anchor {
  readonly block: string;
  /** As `block.port`. */
  readonly endpoint: string;
  readonly kind: PortKind;
  readonly optional: boolean;
  readonly wired: boolean;
}

export function wireKey({ from, to }: Wire): string {
  return `${from} → ${to}`;
}

/** A signal's name is kept on any one of its wires. */
export function netName(wires: readonly { wire: Wire }[]): string {
  return wires.find(({ wire }) => wire.name)?.wire.name ?? '';
}

export function anchorOf(block: Point, port: PortLook): Anchor {
  return { x: block.x + port.x, y: block.y + port.y, facing: port.facing };
}

export function scenePorts(placed: SceneBlock, kind: PortKind): ScenePort[] {
  const { block, look, wired } = placed;
  return look.ports
    .map((port, index) => ({
      ...anchorOf(placed, port),
      block: block.id,
      endpoint: `${block.id}.${port.name}`,
      kind: port.kind,
      optional: port.optional,
      wired: wired[index] === '1',
    }))
    .filter((port) => port.kind === kind);
}

export function nameRect({ x, y, nameBox }: SceneBlock): Rect {
  return { x: x + nameBox.x, y: y + nameBox.y, width: nameBox.width, height: nameBox.height };
}

export function sceneBounds({ blocks, notes, nets }: Scene): Rect {
  return boundsOf([
    ...[...blocks.values()].flatMap((block) => [block, nameRect(block)]),
    ...notes.values(),
    ...[...nets.values()].map(({ bounds }) => bounds),
  ]);
}
