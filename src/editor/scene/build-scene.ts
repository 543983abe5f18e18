import {
  boundsOf,
  GRID,
  inflated,
  overlaps,
  plus,
  type Anchor,
  type Point,
  type Rect,
} from '../geometry/plane.ts';
import { shortened, textWidth } from '../geometry/text-width.ts';
import { TERRAIN } from '../routing/occupancy.ts';
import { placeLabel } from '../routing/place-label.ts';
import { routeNets, type Net, type RoutedNet } from '../routing/route-nets.ts';
import { DETOUR } from '../routing/search.ts';
import { FONT, insetAt, type PortKind } from './block-look.ts';
import { changesBetween, shiftedNet, touches, type Changes } from './changes.ts';
import { onCanvas } from './place-blocks.ts';
import type { NetPlan, ScenePlan } from './plan-scene.ts';
import {
  anchorOf,
  nameRect,
  netName,
  type NetLabel,
  type Scene,
  type SceneNet,
  type SceneWire,
} from './scene.ts';

/** Blocks and notes that are being dragged, and how far. */
export interface Drag {
  readonly blocks: ReadonlySet<string>;
  readonly notes: ReadonlySet<string>;
  readonly offset: Point;
  /** Wires stay where they are, rather than go round it. */
  readonly isWeightless?: boolean;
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

function netToRoute({ key, source, port, connections }: NetPlan, blocks: Scene['blocks']): Net {
  const branches = connections.map(({ key, wire, target, port }) => ({
    key,
    to: anchorAt(blocks, target, port, 'input'),
    via: wire.via?.map(onCanvas),
  }));
  return { key, from: anchorAt(blocks, source, port, 'output'), branches };
}

function captionOf({ connections, type }: NetPlan): Pick<NetLabel, 'name' | 'type' | 'width'> {
  const name = shortened(netName(connections), 28);
  return { name, type, width: textWidth(name && type ? `${name}  ${type}` : name + type, FONT.wire) };
}

/** The net as it was drawn before, if nothing has changed that could move its wires or its label. */
function stillValid(
  plan: NetPlan,
  old: SceneNet | undefined,
  changes: Changes,
  drag?: Drag,
): SceneNet | undefined {
  const { source, connections, signal, isMatrix } = plan;
  if (old?.wires.length !== connections.length) return undefined;
  if (connections.some(({ wire }, index) => wire !== old.wires[index].wire)) return undefined;
  const endsOn = (blocks: ReadonlySet<string>): number =>
    connections.reduce((count, { target }) => count + Number(blocks.has(target)), Number(blocks.has(source)));
  if (drag && endsOn(drag.blocks) > connections.length) return shiftedNet(old, drag.offset);
  if (endsOn(changes.blocks) > 0 || changes.areas.some((area) => touches(old, area))) return undefined;
  // A drag changes no label.
  if (drag) return old;
  const caption = captionOf(plan);
  if (caption.width !== (old.label?.width ?? 0)) return undefined;
  const isSame =
    signal === old.signal && isMatrix === old.isMatrix && caption.type === (old.label?.type ?? '');
  return isSame ? old : { ...old, signal, isMatrix, label: old.label && { ...old.label, ...caption } };
}

function netFrom(
  plan: NetPlan,
  routed: RoutedNet,
  label: NetLabel | undefined,
  blocks: Scene['blocks'],
): SceneNet {
  const { key, connections, signal, isMatrix } = plan;
  const wires = connections.map(({ key, wire, target, port }) => {
    const look = blocks.get(target)?.look;
    const input = look?.ports.find(({ kind, name }) => kind === 'input' && name === port);
    return {
      key,
      wire,
      points: routed.routes.get(key) ?? [],
      overshoot: look && input ? insetAt(look, input) : 0,
    };
  });
  const bounds = boundsOf([...wires.flatMap(({ points }) => points), ...(label ? [label] : [])]);
  return { key, routed, wires, label, signal, isMatrix, bounds };
}

/** Routes and labels some nets, among the blocks, notes and finished nets that are near enough to matter. */
function drawNets(
  plans: readonly NetPlan[],
  { blocks, notes, nets }: Omit<Scene, 'wires'>,
  previous?: Scene,
): SceneNet[] {
  const requests = plans.map((plan) => netToRoute(plan, blocks));
  const olds = plans.flatMap(({ key }) => previous?.nets.get(key) ?? []);
  const ends = requests.flatMap(({ from, branches }) => [
    from,
    ...branches.flatMap(({ to, via = [] }) => [to, ...via]),
  ]);
  const region = inflated(boundsOf([...ends, ...olds.map(({ bounds }) => bounds)]), DETOUR * GRID);
  const isNear = (rect: Rect): boolean => overlaps(rect, region);
  const bodies = [...blocks.values()].filter(isNear);
  const finished = [...nets.values()].filter(({ bounds }) => isNear(bounds));
  const { nets: routedNets, grid } = routeNets(
    {
      blocks: bodies,
      texts: [...bodies.map(nameRect), ...notes.values()],
      nets: finished.map(({ routed }) => routed),
    },
    requests,
    new Map(olds.map(({ key, routed }) => [key, routed])),
  );
  for (const { label } of finished) if (label) grid.cover(label, TERRAIN.text);
  return plans.flatMap((plan) => {
    const routed = routedNets.get(plan.key);
    if (!routed) return [];
    const caption = captionOf(plan);
    const label =
      caption.width > 0
        ? { ...caption, ...placeLabel(grid, routed.routes.values(), caption.width) }
        : undefined;
    return netFrom(plan, routed, label, blocks);
  });
}

/**
 * Routes the wires and places their labels. Given the scene before, it redoes only what has changed since.
 * For a drag, that is the scene in which the drag began.
 */
export function buildScene(plan: ScenePlan, previous?: Scene, drag?: Drag): Scene {
  const blocks = drag ? moved(plan.blocks, drag.blocks, drag.offset) : plan.blocks;
  const notes = drag ? moved(plan.notes, drag.notes, drag.offset) : plan.notes;
  if (previous && drag?.isWeightless) return { ...previous, blocks, notes };

  const changes = previous && changesBetween(previous, { blocks, notes });
  const drawn = new Map<string, SceneNet>();
  const pending: NetPlan[] = [];
  for (const net of plan.nets) {
    const kept = changes && stillValid(net, previous.nets.get(net.key), changes, drag);
    if (kept) drawn.set(net.key, kept);
    else pending.push(net);
  }
  if (pending.length > 0)
    for (const net of drawNets(pending, { blocks, notes, nets: drawn }, previous)) drawn.set(net.key, net);

  // In the plan's order, so that the page's elements keep theirs.
  const nets = new Map<string, SceneNet>();
  const wires = new Map<string, SceneWire>();
  for (const net of plan.nets.flatMap(({ key }) => drawn.get(key) ?? [])) {
    nets.set(net.key, net);
    for (const wire of net.wires) wires.set(wire.key, wire);
  }
  return { blocks, notes, nets, wires };
}
