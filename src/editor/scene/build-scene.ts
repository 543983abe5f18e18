import { originOf, rateText, type CheckedBlock } from '../../engine/check/index.ts';
import { parseEndpoint, type Diagram, type Wire } from '../../engine/model/index.ts';
import { specText } from '../../engine/signal-spec.ts';
import { sizeOf } from '../../numerics/matrix.ts';
import { scaled } from '../../numerics/rational.ts';
import { plus, type Anchor, type Point } from '../geometry/plane.ts';
import { shortened, textWidth } from '../geometry/text-width.ts';
import { placeLabel } from '../routing/place-label.ts';
import { routeNets, type Net } from '../routing/route-nets.ts';
import { CIRCLE_INSET, FONT, type PortKind } from './block-look.ts';
import { layOutNote } from './note-layout.ts';
import { onCanvas, placeBlocks } from './place-blocks.ts';
import {
  anchorOf,
  nameRect,
  netName,
  wireKey,
  type Scene,
  type SceneBlock,
  type SceneNet,
  type SceneNote,
  type SceneWire,
} from './scene.ts';

export interface SceneSource {
  readonly diagram: Diagram;
  readonly checkedOf: (id: string) => CheckedBlock | undefined;
  readonly sampleRate: number;
  readonly showTypes: boolean;
}

/** Blocks and notes that are being dragged, and how far. */
export interface Drag {
  readonly blocks: ReadonlySet<string>;
  readonly notes: ReadonlySet<string>;
  readonly offset: Point;
  /** Wires stay where they are, rather than go round it. */
  readonly isWeightless?: boolean;
}

interface Connection {
  readonly key: string;
  readonly wire: Wire;
  readonly target: string;
  readonly port: string;
}

interface NetPlan extends Pick<SceneNet, 'key' | 'signal' | 'isMatrix'> {
  readonly source: string;
  readonly port: string;
  readonly type: string;
  readonly connections: Connection[];
}

/** The part of a scene that dragging does not change. */
export interface ScenePlan {
  readonly blocks: ReadonlyMap<string, SceneBlock>;
  readonly notes: ReadonlyMap<string, SceneNote>;
  readonly nets: readonly NetPlan[];
}

function planNet(key: string, { checkedOf, sampleRate, showTypes }: SceneSource): NetPlan {
  const { block: source, port } = parseEndpoint(key);
  const drawn = checkedOf(source);
  const origin = drawn && originOf(drawn, port);
  const checked = origin?.block;
  const spec =
    origin && checked?.outputs && Object.hasOwn(checked.outputs, origin.port)
      ? checked.outputs[origin.port]
      : undefined;
  const plan = { key, source, port, connections: [] };
  if (!spec) return { ...plan, type: '', signal: 'unknown', isMatrix: false };
  // Only a rate other than the model's is worth the room.
  const rate = checked?.anyRate ? undefined : checked?.outputRate;
  const hertz = rate && rate.numerator !== rate.denominator ? ` · ${rateText(scaled(sampleRate, rate))}` : '';
  return {
    ...plan,
    type: showTypes ? specText(spec) + hertz : '',
    signal: spec.type.kind === 'fixed' ? 'fixed' : 'floating',
    isMatrix: sizeOf(spec) > 1,
  };
}

export function planScene(source: SceneSource): ScenePlan {
  const { diagram, checkedOf } = source;
  const blocks = placeBlocks(diagram, checkedOf);
  const nets = new Map<string, NetPlan>();
  for (const wire of diagram.wires) {
    const { block: target, port } = parseEndpoint(wire.to);
    if (!blocks.has(target) || !blocks.has(parseEndpoint(wire.from).block)) continue;
    const net = nets.get(wire.from) ?? planNet(wire.from, source);
    nets.set(wire.from, net);
    net.connections.push({ key: wireKey(wire), wire, target, port });
  }
  const notes = (diagram.notes ?? []).map(({ id, text, position, width }): [string, SceneNote] => [
    id,
    { id, text, ...onCanvas(position), ...layOutNote(text, width) },
  ]);
  return { blocks, notes: new Map(notes), nets: [...nets.values()] };
}

function moved<Item extends Point>(
  items: ReadonlyMap<string, Item>,
  ids: ReadonlySet<string>,
  offset: Point,
): Map<string, Item> {
  const result = new Map(items);
  for (const id of ids) {
    const item = items.get(id);
    if (item) result.set(id, { ...item, ...plus(item, offset) });
  }
  return result;
}

function anchorAt(blocks: Scene['blocks'], id: string, name: string, kind: PortKind): Anchor {
  const block = blocks.get(id);
  const port = block?.look.ports.find((candidate) => candidate.name === name && candidate.kind === kind);
  if (!block || !port) throw new Error(`${id}.${name} was not placed.`);
  return anchorOf(block, port);
}

function netToRoute({ key, source, port, connections }: NetPlan, blocks: Scene['blocks'], drag?: Drag): Net {
  const branches = connections.map(({ key, wire, target, port }) => {
    const isCarried = drag?.blocks.has(source) && drag.blocks.has(target);
    const via = drag && isCarried ? wire.via?.map((point) => plus(point, drag.offset)) : wire.via;
    return { key, to: anchorAt(blocks, target, port, 'input'), via: via?.map(onCanvas) };
  });
  return { key, from: anchorAt(blocks, source, port, 'output'), branches };
}

/** Routes the wires and places their labels. Routes in `previous` that still hold are kept. */
export function buildScene(plan: ScenePlan, drag?: Drag, previous?: Scene): Scene {
  const blocks = drag ? moved(plan.blocks, drag.blocks, drag.offset) : plan.blocks;
  const notes = drag ? moved(plan.notes, drag.notes, drag.offset) : plan.notes;
  const bodies = [...(drag?.isWeightless ? plan.blocks : blocks).values()];
  const { nets: routedNets, grid } = routeNets(
    { blocks: bodies, texts: [...bodies.map(nameRect), ...notes.values()] },
    plan.nets.map((net) => netToRoute(net, blocks, drag)),
    previous && new Map([...previous.nets].map(([key, { routed }]) => [key, routed])),
  );

  const nets = new Map<string, SceneNet>();
  const wires = new Map<string, SceneWire>();
  for (const { key, connections, type, signal, isMatrix } of plan.nets) {
    const routed = routedNets.get(key);
    if (!routed) continue;
    const netWires = connections.map(({ key, wire, target }) => ({
      key,
      wire,
      points: routed.routes.get(key) ?? [],
      overshoot: blocks.get(target)?.look.shape === 'circle' ? CIRCLE_INSET : 0,
    }));
    for (const wire of netWires) wires.set(wire.key, wire);
    const name = shortened(netName(connections), 28);
    const width = textWidth(name && type ? `${name}  ${type}` : name + type, FONT.wire);
    const label = width > 0 ? { ...placeLabel(grid, routed.routes.values(), width), name, type } : undefined;
    nets.set(key, { key, routed, wires: netWires, label, signal, isMatrix });
  }
  return { blocks, notes, nets, wires };
}
