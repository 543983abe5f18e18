// Changes to a diagram, made in place on a draft. None of them knows about the editor's stores.
import {
  endpointText,
  parseEndpoint,
  type Diagram,
  type ModelBlock,
  type Wire,
} from '../../engine/model/index.ts';
import type { Written } from '../../engine/params.ts';
import { plus, type Point } from '../geometry/plane.ts';
import { onCanvas } from '../scene/place-blocks.ts';
import { wireKey } from '../scene/scene.ts';
import type { Selection } from '../store/selection.ts';

/** `wanted` if it is free, or else that with the first number that makes it so. */
export function freeName(wanted: string, taken: ReadonlySet<string>): string {
  if (!taken.has(wanted)) return wanted;
  const stem = wanted.replace(/\d+$/, '');
  let number = 2;
  while (taken.has(`${stem}${number}`)) number++;
  return `${stem}${number}`;
}

export function idsOf(items: readonly { id: string }[] = []): Set<string> {
  return new Set(items.map(({ id }) => id));
}

export function findBlock(diagram: Diagram, id: string): ModelBlock | undefined {
  return diagram.blocks.find((block) => block.id === id);
}

export function findWire(diagram: Diagram, key: string): Wire | undefined {
  return diagram.wires.find((wire) => wireKey(wire) === key);
}

/** How many of a wire's ends are on these blocks. */
export function endsOn(wire: Wire, blocks: ReadonlySet<string>): number {
  return (
    Number(blocks.has(parseEndpoint(wire.from).block)) + Number(blocks.has(parseEndpoint(wire.to).block))
  );
}

/** Sets a key, or with undefined takes it out of the file. */
export function setOptional<Target extends object, Key extends keyof Target>(
  target: Target,
  key: Key,
  value: Target[Key] | undefined,
): void {
  if (value === undefined) Reflect.deleteProperty(target, key);
  else target[key] = value;
}

export function removeWires(diagram: Diagram, isRemoved: (wire: Wire) => boolean): void {
  if (diagram.wires.some(isRemoved)) diagram.wires = diagram.wires.filter((wire) => !isRemoved(wire));
}

/** An input has one wire, so this replaces any that it had. */
export function connect(diagram: Diagram, wire: Wire): void {
  if (findWire(diagram, wireKey(wire))) return;
  removeWires(diagram, ({ to }) => to === wire.to);
  diagram.wires.push(wire);
}

export function removeItems(diagram: Diagram, { blocks, wires, notes }: Selection): void {
  removeWires(diagram, (wire) => wires.has(wireKey(wire)) || endsOn(wire, blocks) > 0);
  if (blocks.size > 0) diagram.blocks = diagram.blocks.filter(({ id }) => !blocks.has(id));
  if (notes.size > 0) {
    const kept = diagram.notes?.filter(({ id }) => !notes.has(id));
    setOptional(diagram, 'notes', kept?.length ? kept : undefined);
  }
}

export function moveTo(item: { position?: Point }, position: Point): void {
  if (item.position?.x !== position.x || item.position.y !== position.y)
    item.position = { x: position.x, y: position.y };
}

/** An adjusted wire goes along when both of its blocks do. */
export function moveItems(
  diagram: Diagram,
  { blocks, notes }: Omit<Selection, 'wires'>,
  offset: Point,
): void {
  if (offset.x === 0 && offset.y === 0) return;
  const items = [
    ...diagram.blocks.filter(({ id }) => blocks.has(id)),
    ...(diagram.notes ?? []).filter(({ id }) => notes.has(id)),
  ];
  for (const item of items) moveTo(item, plus(onCanvas(item.position), offset));
  for (const wire of diagram.wires) {
    if (wire.via && endsOn(wire, blocks) === 2) wire.via = wire.via.map((point) => plus(point, offset));
  }
}

/** Gives the wires of these blocks back to the router. */
export function forgetAdjustments(diagram: Diagram, blocks: ReadonlySet<string>): void {
  for (const wire of diagram.wires) if (endsOn(wire, blocks) > 0) delete wire.via;
}

export function withBlockRenamed(endpoint: string, names: ReadonlyMap<string, string>): string {
  const { block, port } = parseEndpoint(endpoint);
  return endpointText({ block: names.get(block) ?? block, port });
}

export function renameBlock(diagram: Diagram, id: string, name: string): void {
  const block = findBlock(diagram, id);
  if (!block) return;
  block.id = name;
  const names = new Map([[id, name]]);
  for (const wire of diagram.wires) {
    wire.from = withBlockRenamed(wire.from, names);
    wire.to = withBlockRenamed(wire.to, names);
  }
}

/** With undefined, the parameter goes back to its default. */
export function writeParameter(block: ModelBlock, name: string, value: Written | undefined): void {
  const entries = Object.entries(block.params ?? {});
  if (entries.find(([key]) => key === name)?.[1] === value) return;
  const others = entries.filter(([key]) => key !== name);
  const params = value === undefined ? others : [...others, [name, value]];
  setOptional(block, 'params', params.length > 0 ? Object.fromEntries(params) : undefined);
}
