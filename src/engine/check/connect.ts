import { blockFault, type Diagnostic, modelFault } from '../diagnostic.ts';
import { type Model, parseEndpoint, type Wire } from '../model/index.ts';
import type { CheckedBlock, Source } from './checked-model.ts';
import { suggestion } from './resolve-block.ts';

type Blocks = ReadonlyMap<string, CheckedBlock>;

function findEnd(
  wire: Wire,
  side: 'inputs' | 'outputs',
  blocks: Blocks,
  diagnostics: Diagnostic[],
): Source | undefined {
  const { block: id, port } = parseEndpoint(side === 'inputs' ? wire.to : wire.from);
  const block = blocks.get(id);
  const wireName = `wire from ${wire.from} to ${wire.to}`;
  if (!block) {
    const other = parseEndpoint(side === 'inputs' ? wire.from : wire.to).block;
    const message = `The ${wireName} names a block "${id}" that does not exist. Remove the wire, or correct the name.`;
    diagnostics.push(
      blocks.has(other) ? blockFault(other, 'bad-wire', message) : modelFault('bad-wire', message),
    );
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
  diagnostics.push(blockFault(id, 'bad-wire', message, { port }));
  return undefined;
}

/** Follows a source back through bypassed blocks. A disabled block, or a ring of bypassed ones, drives nothing. */
function activeSource(start: Source, modes: ReadonlyMap<string, string | undefined>): Source | undefined {
  const seen = new Set<CheckedBlock>();
  let source: Source | undefined = start;
  while (source && modes.get(source.block.id)) {
    const block: CheckedBlock = source.block;
    if (modes.get(block.id) === 'disabled' || seen.has(block) || source.port !== block.ports.outputs[0])
      return undefined;
    seen.add(block);
    source = block.sources.get(block.ports.inputs[0]);
  }
  return source;
}

/** Joins the blocks by their wires, and gives those that take part in a run. */
export function connect(model: Model, blocks: Blocks, diagnostics: Diagnostic[]): CheckedBlock[] {
  const contested = new Set<CheckedBlock>();
  for (const wire of model.wires) {
    const [from, to] = [
      findEnd(wire, 'outputs', blocks, diagnostics),
      findEnd(wire, 'inputs', blocks, diagnostics),
    ];
    if (!from || !to) continue;
    if (to.block.sources.has(to.port)) {
      const message = `Input ${to.port} has more than one wire. Keep one, or add the signals with a Sum.`;
      diagnostics.push(blockFault(to.block.id, 'bad-wire', message, { port: to.port }));
      contested.add(to.block);
    }
    to.block.sources.set(to.port, from);
  }
  for (const block of contested) block.sound = false;

  const modes = new Map(model.blocks.map(({ id, mode }) => [id, mode]));
  // Sorted by id, so that the order in the file affects nothing.
  const active = [...blocks.values()]
    .filter(({ id }) => !modes.get(id))
    .sort((a, b) => (a.id < b.id ? -1 : 1));
  for (const block of active) {
    for (const port of block.ports.inputs) {
      const wired = block.sources.get(port);
      const source = wired && activeSource(wired, modes);
      // Setting it afresh also puts the sources in port order.
      block.sources.delete(port);
      if (source) {
        block.sources.set(port, source);
        source.block.consumers.add(block);
      } else if (!block.ports.optional?.includes(port)) {
        const message = wired
          ? `Input ${port} gets nothing from ${wired.block.id}, which is ${modes.get(wired.block.id)}. Switch that block on, or wire another.`
          : `Input ${port} is not wired. Connect a signal to it.`;
        diagnostics.push(blockFault(block.id, 'unwired-input', message, { port }));
        block.sound = false;
      }
    }
  }
  return active;
}
