import type { Wire } from '../../engine/model/index.ts';
import { opposite } from '../edits/adding.ts';
import { extraInputOf } from '../edits/extra-input.ts';
import { adjustWires, connectPorts, connectToExtraInput } from '../edits/wiring.ts';
import {
  directionBetween,
  distanceBetween,
  DOWN,
  isHorizontal,
  LEFT,
  RIGHT,
  snapPoint,
  UP,
  type Anchor,
  type Point,
} from '../geometry/plane.ts';
import { nearestOn, segmentsOf } from '../geometry/polyline.ts';
import { openQuickAdd } from '../pickers/open-quick-add.tsx';
import { directRoute, looseRoute, withSegmentMoved } from '../routing/plain-routes.ts';
import type { PortKind } from '../scene/block-look.ts';
import { blockAt, leastBy, portAt, portNear, wireNear } from '../scene/hit-testing.ts';
import { currentScene } from '../scene/scene-store.ts';
import type { ScenePort, SceneWire } from '../scene/scene.ts';
import { select, toggleSelected } from '../store/selection.ts';
import { showGesture } from './gesture-store.ts';
import { isAdding, trackPointer, type Press } from './track-pointer.ts';
import { clientPoint, isOnCanvas, toDiagram } from './viewport.ts';

const WIRE_REACH = 8;
/** A wire let go nearer than this to where it began was a slip of the hand. */
const SHORTEST_WIRE = 20;

interface Drawing {
  /** The end that stays put. */
  readonly port: ScenePort;
  /** Where the draft is drawn from, if not from the port. */
  readonly start?: (pointer: Point) => Anchor;
  readonly replaced?: Wire;
  readonly click?: () => void;
}

/** The port that a wire from `port` would join. From an input, any wire stands for the output that drives it. */
function targetAt(point: Point, { port, replaced }: Drawing): { port?: ScenePort; wire?: SceneWire } {
  const scene = currentScene();
  const near = portNear(scene, point, opposite(port.kind), port.block);
  if (near || port.kind === 'output') return { port: near };
  const wire = wireNear(scene, point, WIRE_REACH);
  return wire && wire.wire !== replaced ? { port: portAt(scene, wire.wire.from, 'output'), wire } : {};
}

function drawWire(press: Press, drawing: Drawing): void {
  const { port, replaced, click } = drawing;
  const origin = toDiagram(clientPoint(press));
  let draft: Point[] = [];
  trackPointer(press, {
    sticky: !click,
    pansAtEdge: true,
    click,
    end: showGesture,
    move(client) {
      const point = toDiagram(client);
      const target = targetAt(point, drawing);
      const start = drawing.start?.(point) ?? port;
      const loose = target.wire ? nearestOn(target.wire.points, snapPoint(point)) : snapPoint(point);
      const route = !target.wire && target.port ? directRoute(start, target.port) : looseRoute(start, loose);
      draft = port.kind === 'output' ? route : route.toReversed();
      showGesture({
        draft,
        targetPort: target.wire ? undefined : target.port,
        targetWire: target.wire?.key,
      });
    },
    drop(client) {
      const at = toDiagram(client);
      const target = targetAt(at, drawing).port;
      if (target) {
        const [from, to] = port.kind === 'output' ? [port, target] : [target, port];
        return connectPorts({ from: from.endpoint, to: to.endpoint }, replaced);
      }
      const beneath = blockAt(currentScene(), at)?.block;
      const extra =
        beneath && beneath.id !== port.block && port.kind === 'output' && !replaced && extraInputOf(beneath);
      if (extra) return connectToExtraInput(port.endpoint, extra);
      const isClear = isOnCanvas(client) && !beneath && distanceBetween(origin, at) >= SHORTEST_WIRE;
      if (isClear && !replaced)
        void openQuickAdd({ kind: 'port', port, at, fork: drawing.start?.(at), draft });
    },
  });
}

function selectWire(press: Press, key: string): void {
  if (isAdding(press)) toggleSelected('wires', key);
  else select({ wires: [key] });
}

/** Picks up one end of a wire, to put it on another port. */
export function pressWireEnd(press: Press, { key, wire }: SceneWire, end: PortKind): void {
  const port = portAt(currentScene(), end === 'input' ? wire.from : wire.to, opposite(end));
  if (port) drawWire(press, { port, replaced: wire, click: () => selectWire(press, key) });
}

/** Starts a wire, except at an input that has one: there it picks that wire up. */
export function pressPort(press: Press, endpoint: string, kind: PortKind): void {
  const scene = currentScene();
  const existing = kind === 'input' && [...scene.wires.values()].find(({ wire }) => wire.to === endpoint);
  if (existing) return pressWireEnd(press, existing, 'input');
  const port = portAt(scene, endpoint, kind);
  if (port) drawWire(press, { port });
}

/** Of a net's wires, the one nearest to a point in the window. */
export function wireOfNet(net: string, client: Point): SceneWire | undefined {
  const point = toDiagram(client);
  return leastBy(currentScene().nets.get(net)?.wires ?? [], ({ points }) =>
    distanceBetween(nearestOn(points, point), point),
  );
}

/** A click selects a wire, and a drag draws a branch from it. */
export function pressWire(press: Press, { key, wire, points }: SceneWire): void {
  const point = snapPoint(toDiagram(clientPoint(press)));
  const port = portAt(currentScene(), wire.from, 'output');
  const segment = leastBy(segmentsOf(points), (ends) => distanceBetween(nearestOn(ends, point), point));
  if (!port || !segment) return;
  const fork = nearestOn(segment, point);
  const start = (pointer: Point): Anchor => {
    if (isHorizontal(directionBetween(...segment)))
      return { ...fork, facing: pointer.y < fork.y ? UP : DOWN };
    return { ...fork, facing: pointer.x < fork.x ? LEFT : RIGHT };
  };
  drawWire(press, { port, start, click: () => selectWire(press, key) });
}

/** Drags one straight run of a wire sideways. */
export function pressSegment(press: Press, { key, points }: SceneWire, index: number): void {
  const viaAt = (client: Point): Point[] => withSegmentMoved(points, index, toDiagram(client));
  trackPointer(press, {
    pansAtEdge: true,
    end: showGesture,
    move: (client) => showGesture({ draft: [points[0], ...viaAt(client), points[points.length - 1]] }),
    drop: (client) => adjustWires([key], viaAt(client)),
  });
}
