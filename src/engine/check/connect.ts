import { ACTIVATION_PORT } from '../block.ts';
import { blockFault, type Diagnostic, modelFault } from '../diagnostic.ts';
import { parseEndpoint, type Wire } from '../model/index.ts';
import type { CheckedBlock, Source } from './checked-model.ts';
import type { Flattened, Level } from './flatten.ts';
import { Passages } from './passages.ts';
import { suggestion } from './resolve-block.ts';

function findEnd(
  wire: Wire,
  side: 'inputs' | 'outputs',
  { blocks, owner }: Level,
  diagnostics: Diagnostic[],
): Source | undefined {
  const { block: id, port } = parseEndpoint(side === 'inputs' ? wire.to : wire.from);
  const block = blocks.get(id);
  const wireName = `wire from ${wire.from} to ${wire.to}`;
  if (!block) {
    const nearest = blocks.get(parseEndpoint(side === 'inputs' ? wire.from : wire.to).block) ?? owner;
    const message = `The ${wireName} names a block "${id}" that does not exist. Remove the wire, or correct the name.`;
    diagnostics.push(nearest ? blockFault(nearest.id, 'bad-wire', message) : modelFault('bad-wire', message));
    return undefined;
  }
  const ports = block.ports[side];
  if (ports.includes(port)) return { block, port };
  if (!block.sound) {
    // Its true ports are not known, so its wires stay until the fault is mended.
    block.ports = { ...block.ports, [side]: [...ports, port] };
    return { block, port };
  }
  const advice = suggestion(port, ports, ports.length > 0 ? `Use ${ports.join(', ')}.` : 'Remove the wire.');
  const message = `It has no ${side.slice(0, -1)} "${port}" for the ${wireName}. ${advice}`;
  diagnostics.push(blockFault(block.id, 'bad-wire', message, { port }));
  return undefined;
}

function joinWires(level: Level, diagnostics: Diagnostic[]): void {
  const contested = new Set<CheckedBlock>();
  for (const wire of level.diagram.wires) {
    const [from, to] = [
      findEnd(wire, 'outputs', level, diagnostics),
      findEnd(wire, 'inputs', level, diagnostics),
    ];
    if (!from || !to) continue;
    if (to.block.wired.has(to.port)) {
      const message = `Input ${to.port} has more than one wire. Keep one, or add the signals with a Sum.`;
      diagnostics.push(blockFault(to.block.id, 'bad-wire', message, { port: to.port }));
      contested.add(to.block);
    }
    to.block.wired.set(to.port, from);
  }
  for (const block of contested) block.sound = false;
}

/** Finds the block that computes each of a block's inputs. */
function findSources(block: CheckedBlock, passages: Passages, diagnostics: Diagnostic[]): void {
  const passes = block.definition?.passage !== undefined;
  for (const port of block.ports.inputs) {
    const wired = block.wired.get(port);
    const origin = wired && passages.originOf(wired);
    if (origin && 'block' in origin) {
      block.sources.set(port, origin);
      if (!passes) origin.block.consumers.add(block);
      continue;
    }
    const switchedOff = origin?.blocked;
    if (block.ports.optional?.includes(port) && (!origin || switchedOff)) continue;
    block.sound = false;
    if (!origin) {
      diagnostics.push(
        blockFault(block.id, 'unwired-input', `Input ${port} is not wired. Connect a signal to it.`, {
          port,
        }),
      );
    } else if (switchedOff && (!passes || port === ACTIVATION_PORT)) {
      const message = `Input ${port} gets nothing from ${switchedOff.id}, which is ${switchedOff.mode}. Switch that block on, or wire another.`;
      diagnostics.push(blockFault(block.id, 'unwired-input', message, { port }));
    }
  }
}

/** Joins the blocks by their wires, straight through subsystems and tags, and gives those that compute. */
export function connect({ levels, blocks }: Flattened, diagnostics: Diagnostic[]): CheckedBlock[] {
  for (const level of levels) joinWires(level, level.owner?.mode ? [] : diagnostics);
  const passages = new Passages(levels, diagnostics);
  const switchedOn = [...blocks.values(), ...passages.added].filter(({ mode }) => !mode);
  for (const block of switchedOn) {
    findSources(block, passages, diagnostics);
    const gate = block.parent?.sources.get(ACTIVATION_PORT);
    block.gates = [...(block.parent?.gates ?? []), ...(gate ? [gate] : [])];
  }
  for (const block of blocks.values()) {
    if (!block.mode && !block.definition?.passage) continue;
    const origins = block.ports.outputs.map((port) => [port, passages.originOf({ block, port })] as const);
    block.origins = new Map(origins.flatMap(([port, origin]) => ('block' in origin ? [[port, origin]] : [])));
  }
  // Sorted by id, so that the order in the file affects nothing.
  return switchedOn.filter(({ definition }) => !definition?.passage).sort((a, b) => (a.id < b.id ? -1 : 1));
}
