import { produce } from 'immer';
import type { CheckedModel } from '../../engine/check/index.ts';
import {
  parseEndpoint,
  type Diagram,
  type Model,
  type ModelBlock,
  type Wire,
} from '../../engine/model/index.ts';
import { requireWithinLimits } from '../../engine/model/limits.ts';
import { InputError } from '../../numerics/input-error.ts';
import { endsOn, freeName, idsOf, setOptional } from '../edits/operations.ts';
import { boundsOf, centreOf, clearOf, GRID, snapPoint, type Rect } from '../geometry/plane.ts';
import { defaultLook } from '../scene/appearance.ts';
import { placeBlocks } from '../scene/place-blocks.ts';
import { anchorOf, type SceneBlock } from '../scene/scene.ts';
import { definitionOf } from '../store/block-library.ts';
import type { Selection } from '../store/selection.ts';
import { diagramAt, idAt, type Path } from './paths.ts';
import { canNamePort, isPort, typeOfPassage } from './ports.ts';
import { keepingTags } from './tags.ts';

/** Leaves room for a wire's type between a port and the blocks. */
const PORT_GAP = 9 * GRID;
const PORT_SPACING = 5 * GRID;

export interface Regrouped {
  readonly model: Model;
  /** What to select afterwards. */
  readonly blocks: readonly string[];
  /** What else had to change, for the user. */
  readonly remarks: readonly string[];
}

type Placed = ReadonlyMap<string, SceneBlock>;

export function placedAt(model: Model, path: Path, checked: CheckedModel): Placed {
  return placeBlocks(diagramAt(model, path), (id) => checked.blocks.get(idAt([...path, id])));
}

/** A signal that crosses the edge of the group, with the wires that do. */
interface Crossing {
  readonly from: string;
  readonly wires: readonly Wire[];
  /** The height at which it meets the group. */
  readonly y: number;
}

/** The signals whose wires have just this end in the group, from top to bottom. */
function crossings(
  wires: readonly Wire[],
  end: 'from' | 'to',
  members: ReadonlySet<string>,
  placed: Placed,
): Crossing[] {
  const nets = new Map<string, Wire[]>();
  for (const wire of wires) {
    if (endsOn(wire, members) === 1 && members.has(parseEndpoint(wire[end]).block))
      nets.set(wire.from, [...(nets.get(wire.from) ?? []), wire]);
  }
  const heightOf = (wire: Wire): number => {
    const { block, port } = parseEndpoint(wire[end]);
    const owner = placed.get(block);
    const look = owner?.look.ports.find(
      ({ name, kind }) => name === port && (kind === 'input') === (end === 'to'),
    );
    return owner && look ? anchorOf(owner, look).y : 0;
  };
  return [...nets]
    .map(([from, net]) => ({ from, wires: net, y: Math.min(...net.map(heightOf)) }))
    .sort((a, b) => a.y - b.y);
}

/** Adds a port block for each crossing, and leads its wires through it. */
function addPorts(
  passage: 'entry' | 'exit',
  found: readonly Crossing[],
  {
    id,
    inner,
    bounds,
    names,
  }: { id: string; inner: Diagram; bounds: Rect; names: ReadonlyMap<string, string> },
): void {
  const type = typeOfPassage(passage);
  const { width, height } = defaultLook(type);
  const x = passage === 'entry' ? bounds.x - PORT_GAP - width : bounds.x + bounds.width + PORT_GAP;
  let y = -Infinity;
  for (const [index, crossing] of found.entries()) {
    const name = names.get(crossing.from);
    const plain = `${passage === 'entry' ? 'in' : 'out'}${found.length > 1 ? index + 1 : ''}`;
    const port = freeName(name && canNamePort(name) ? name : plain, idsOf(inner.blocks));
    y = Math.max(crossing.y - height / 2, y + PORT_SPACING);
    inner.blocks.push({ id: port, type, position: snapPoint({ x, y }) });
    if (passage === 'exit')
      inner.wires.push({ from: crossing.from, to: `${port}.in`, ...(name && { name }) });
    for (const wire of crossing.wires) {
      delete wire.via;
      if (passage === 'exit') wire.from = `${id}.${port}`;
      else {
        inner.wires.push({ from: `${port}.out`, to: wire.to });
        wire.to = `${id}.${port}`;
      }
    }
  }
}

/** Inputs and Outputs name the results by their paths, and a port belongs to the subsystem that it is in. */
function staysOutside(block: ModelBlock): boolean {
  return definitionOf(block.type)?.role !== undefined || isPort(block);
}

/** Moves some blocks and notes of the diagram at a path into a new subsystem. Every signal stays as it was. */
export function grouped(
  model: Model,
  path: Path,
  selection: Omit<Selection, 'wires'>,
  checked: CheckedModel,
): Regrouped {
  const { blocks } = diagramAt(model, path);
  const chosen = blocks.filter(({ id }) => selection.blocks.has(id));
  const members = idsOf(chosen.filter((block) => !staysOutside(block)));
  if (members.size === 0)
    throw new InputError('Inputs, Outputs and ports stay where they are. Select some other blocks too.');
  const id = freeName(typeOfPassage('subsystem'), idsOf(blocks));
  const placed = placedAt(model, path, checked);
  const bounds = boundsOf([...placed.values()].filter(({ block }) => members.has(block.id)));
  const others = [...placed.values()].filter(({ block }) => !members.has(block.id));

  function move(outer: Diagram): void {
    const names = new Map(outer.wires.flatMap(({ from, name }) => (name ? [[from, name]] : [])));
    const [entries, exits] = (['to', 'from'] as const).map((end) =>
      crossings(outer.wires, end, members, placed),
    );
    const [notes, outerNotes] = [true, false].map((isInside) =>
      outer.notes?.filter((note) => selection.notes.has(note.id) === isInside),
    );
    const inner: Diagram = {
      blocks: outer.blocks.filter((block) => members.has(block.id)),
      wires: outer.wires.filter((wire) => endsOn(wire, members) === 2),
      ...(notes?.length ? { notes } : {}),
    };
    // The first wire of each entering signal stays outside for all of them.
    const spare = new Set(entries.flatMap(({ wires }) => wires.slice(1)));
    outer.wires = outer.wires.filter((wire) => endsOn(wire, members) < 2 && !spare.has(wire));
    for (const { wires } of entries)
      Object.assign(wires[0], ...wires.toReversed().map((wire) => ({ ...wire })));
    addPorts('entry', entries, { id, inner, bounds, names });
    addPorts('exit', exits, { id, inner, bounds, names });

    const size = { width: 8 * GRID, height: 2 * GRID * Math.max(2, entries.length, exits.length) };
    const { x, y } = centreOf(bounds);
    const corner = snapPoint({
      x: x - size.width / 2,
      y: (entries.length === 1 ? entries[0].y : y) - size.height / 2,
    });
    const position = snapPoint(clearOf(others, { ...corner, ...size }));
    outer.blocks = [
      ...outer.blocks.filter((block) => !members.has(block.id)),
      { id, type: typeOfPassage('subsystem'), position, diagram: inner },
    ];
    setOptional(outer, 'notes', outerNotes?.length ? outerNotes : undefined);
  }

  const remarks: string[] = [];
  const result = produce(model, (draft) => {
    remarks.push(...keepingTags(draft, () => move(diagramAt(draft, path))));
  });
  requireWithinLimits(result);
  return { model: result, blocks: [id], remarks };
}
