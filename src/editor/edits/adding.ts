import type { Diagram, ModelBlock } from '../../engine/model/index.ts';
import {
  boundsOf,
  inflated,
  directionBetween,
  distanceBetween,
  DOWN,
  GRID,
  isHorizontal,
  LEFT,
  minus,
  RIGHT,
  snapPoint,
  snapUp,
  stepped,
  turned,
  type Anchor,
  type Point,
} from '../geometry/plane.ts';
import { nearestOn, segmentsOf } from '../geometry/polyline.ts';
import { defaultAppearance, defaultLook } from '../scene/appearance.ts';
import { portsOf, type BlockLook, type PortKind, type PortLook } from '../scene/block-look.ts';
import { freePlace, leastBy, wireNear } from '../scene/hit-testing.ts';
import { currentScene } from '../scene/scene-store.ts';
import type { ScenePort, SceneWire } from '../scene/scene.ts';
import { select } from '../store/selection.ts';
import { editDiagram, shownDiagram } from '../store/shown-diagram.ts';
import { startingContents } from '../subsystems/ports.ts';
import { keepPortsInPlace } from './keep-in-place.ts';
import {
  connect,
  findBlock,
  findWire,
  freeName,
  idsOf,
  moveItems,
  moveTo,
  setOptional,
} from './operations.ts';
import { reseed } from './seeds.ts';

/** Leaves room for a wire's type between two blocks. */
const BLOCK_GAP = 8 * GRID;

interface PortPlacement {
  readonly kind: 'port';
  readonly port: ScenePort;
  readonly at?: Point;
  /** Where on the port's wire a branch was begun. */
  readonly fork?: Anchor;
  /** The wire as it was drawn. */
  readonly draft?: readonly Point[];
}

/** Where a new block goes, and what it is joined to. */
export type Placement =
  | { readonly kind: 'free'; readonly at: Point; readonly avoidOthers?: boolean }
  | PortPlacement
  | { readonly kind: 'wire'; readonly wire: SceneWire; readonly at: Point };

export function opposite(kind: PortKind): PortKind {
  return kind === 'input' ? 'output' : 'input';
}

export function cornerFor(look: BlockLook, centre: Point): Point {
  return snapPoint({ x: centre.x - look.width / 2, y: centre.y - look.height / 2 });
}

function mainPort(look: BlockLook, kind: PortKind): PortLook | undefined {
  const ports = portsOf(look, kind);
  return ports.find(({ optional }) => !optional) ?? ports.at(0);
}

/** Whether a block has the ports to be joined as a placement asks. */
export function canJoin(look: BlockLook, placement: Placement): boolean {
  if (placement.kind === 'port') return mainPort(look, opposite(placement.port.kind)) !== undefined;
  return placement.kind === 'free' || Boolean(mainPort(look, 'input') && mainPort(look, 'output'));
}

/** The wire that a block let go at this corner would be inserted into. */
export function wireBeneath(
  look: BlockLook,
  corner: Point,
): Extract<Placement, { kind: 'wire' }> | undefined {
  const at = { x: corner.x + look.width / 2, y: corner.y + look.height / 2 };
  const wire = wireNear(currentScene(), at, Math.min(look.height / 2, 2 * GRID));
  return wire && canJoin(look, { kind: 'wire', wire, at }) ? { kind: 'wire', wire, at } : undefined;
}

/** Pushes everything from `edge` rightwards, so that it starts no sooner than `wanted`. */
function makeRoom(diagram: Diagram, edge: number, wanted: number, except: string): void {
  if (wanted <= edge) return;
  const beyond = [...currentScene().blocks.values()].filter(
    ({ x, block }) => x >= edge && block.id !== except,
  );
  const blocks = idsOf(beyond.map(({ block }) => block));
  moveItems(diagram, { blocks, notes: new Set() }, { x: snapUp(wanted - edge), y: 0 });
}

/** Puts a block, which must be in the diagram, into the path of a wire. */
export function spliceIn(
  diagram: Diagram,
  id: string,
  lookWhen: (flipped: boolean) => BlockLook,
  { points, key }: SceneWire,
  at: Point,
): void {
  const [block, wire] = [findBlock(diagram, id), findWire(diagram, key)];
  const segment = leastBy(segmentsOf(points), (ends) => distanceBetween(nearestOn(ends, at), at));
  if (!block || !wire || !segment) return;
  const heading = directionBetween(...segment);
  const flipped = isHorizontal(heading) && !block.rotation ? heading === LEFT : block.flipped === true;
  const look = lookWhen(flipped);
  const [input, output] = [mainPort(look, 'input'), mainPort(look, 'output')];
  if (!input || !output) return;

  const onWire = nearestOn(segment, at);
  let { x, y } = cornerFor(look, onWire);
  if (isHorizontal(heading)) y = onWire.y - input.y;
  if (heading === RIGHT && points.length === 2) {
    const [start, end] = segment;
    x = Math.max(start.x + BLOCK_GAP, Math.min(x, end.x - BLOCK_GAP - look.width));
    makeRoom(diagram, end.x, x + look.width + BLOCK_GAP, id);
  }
  moveTo(block, { x, y });
  setOptional(block, 'flipped', flipped || undefined);
  const { to } = wire;
  wire.to = `${id}.${input.name}`;
  delete wire.via;
  connect(diagram, { from: `${id}.${output.name}`, to });
}

/** A new block faces the way its wire was drawn, so that a feedback path runs leftwards. */
function facesLeft({ port, at, fork }: PortPlacement): boolean {
  const origin = fork ? inflated(boundsOf([fork]), 2 * GRID) : currentScene().blocks.get(port.block);
  let side = port.facing;
  if (at && origin && at.x < origin.x) side = LEFT;
  if (at && origin && at.x > origin.x + origin.width) side = RIGHT;
  return side === (port.kind === 'output' ? LEFT : RIGHT);
}

/** A block with one input and one output stands upright on a wire drawn straight up or down, as a filter's delays do. */
function poseFor(type: string, placement: PortPlacement): Pick<ModelBlock, 'flipped' | 'rotation'> {
  const { port, at = port, fork: start = port } = placement;
  const { inputs, outputs } = defaultAppearance(type).ports;
  const isUpright = !isHorizontal(start.facing) && Math.abs(at.x - start.x) <= 2 * GRID;
  if (isUpright && inputs.length === 1 && outputs.length === 1)
    return { rotation: turned(start.facing, port.kind === 'output' ? 0 : 2) === DOWN ? 90 : 270 };
  return inputs.length > 0 && outputs.length > 0 && facesLeft(placement) ? { flipped: true } : {};
}

function joinToPort(diagram: Diagram, block: ModelBlock, placement: PortPlacement): void {
  const { port, at, fork: start = port } = placement;
  const pose = poseFor(block.type, placement);
  const look = defaultLook(block.type, pose);
  const own = mainPort(look, opposite(port.kind));
  const wanted = at ? snapPoint(at) : stepped(port, port.facing, BLOCK_GAP);
  // A drop that is nearly in line with the wire's start is meant to be.
  const isLevel = isHorizontal(start.facing) && Math.abs(wanted.y - start.y) <= GRID;
  const corner = minus(
    { x: pose.rotation ? start.x : wanted.x, y: isLevel ? start.y : wanted.y },
    own ?? { x: 0, y: look.height / 2 },
  );
  const position = at
    ? corner
    : freePlace(currentScene(), { ...corner, width: look.width, height: look.height });
  diagram.blocks.push({ ...block, position, ...pose });
  if (!own) return;
  const endpoint = `${block.id}.${own.name}`;
  connect(
    diagram,
    port.kind === 'output' ? { from: port.endpoint, to: endpoint } : { from: endpoint, to: port.endpoint },
  );
}

function place(diagram: Diagram, block: ModelBlock, placement: Placement): void {
  if (placement.kind === 'port') return joinToPort(diagram, block, placement);
  const { id, type } = block;
  const look = defaultLook(type);
  const corner = cornerFor(look, placement.at);
  const avoidsOthers = placement.kind === 'wire' || placement.avoidOthers;
  const position = avoidsOthers
    ? freePlace(currentScene(), { ...corner, width: look.width, height: look.height })
    : corner;
  diagram.blocks.push({ ...block, position });
  if (placement.kind === 'wire') {
    spliceIn(diagram, id, (flipped) => defaultLook(type, { flipped }), placement.wire, placement.at);
  }
}

/** Adds a block and selects it. One that lacks the ports to be joined is put close by. */
export function addBlock(type: string, placement: Placement, params?: ModelBlock['params']): string {
  const id = freeName(type, idsOf(shownDiagram().blocks));
  editDiagram((diagram) => {
    place(diagram, { id, type, ...startingContents(type), ...(params && { params }) }, placement);
    reseed(diagram, new Set([id]));
  });
  keepPortsInPlace(id, defaultLook(type, findBlock(shownDiagram(), id)));
  select({ blocks: [id] });
  return id;
}

/** Adds an empty note. Giving it its text is part of the same undo step. */
export function addNote(at: Point): string {
  const id = freeName('note', idsOf(shownDiagram().notes));
  editDiagram((diagram) => (diagram.notes ??= []).push({ id, text: '', position: snapPoint(at) }), {
    merge: `note ${id}`,
  });
  select({ notes: [id] });
  return id;
}
