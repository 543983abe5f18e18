import { ACTIVATION_PORT, type BlockDefinition } from '../../engine/block.ts';
import type { Diagram, ModelBlock } from '../../engine/model/index.ts';
import { blockLibrary, definitionOf } from '../store/block-library.ts';
import { diagramAt, type Path } from './paths.ts';

type Passage = BlockDefinition['passage'];

export function passageOf({ type }: Pick<ModelBlock, 'type'>): Passage {
  return definitionOf(type)?.passage;
}

export function typeOfPassage(passage: NonNullable<Passage>): string {
  return blockLibrary().blocks.find((definition) => definition.passage === passage)?.type ?? passage;
}

export function isPort(block: ModelBlock): boolean {
  return passageOf(block) === 'entry' || passageOf(block) === 'exit';
}

export function canNamePort(name: string): boolean {
  return !name.includes('.') && name !== ACTIVATION_PORT && !(name in Object.prototype);
}

/** What a new block holds: for a subsystem, an input wired to an output. */
export function startingContents(type: string): Pick<ModelBlock, 'diagram'> {
  if (passageOf({ type }) !== 'subsystem') return {};
  const blocks = [
    { id: 'in', type: typeOfPassage('entry'), position: { x: 0, y: 0 } },
    { id: 'out', type: typeOfPassage('exit'), position: { x: 360, y: 0 } },
  ];
  return { diagram: { blocks, wires: [{ from: 'in.out', to: 'out.in' }] } };
}

/** Changes the diagram at a path of a draft. The wires outside follow a port that is renamed, and go with one that is removed. */
export function keepingOuterWires(top: Diagram, path: Path, change: (draft: Diagram) => void): void {
  const diagram = diagramAt(top, path);
  const ports =
    path.length > 0 ? diagram.blocks.filter(isPort).map((block) => ({ block, name: block.id })) : [];
  change(diagram);
  for (const { block, name } of ports) {
    const isKept = diagram.blocks.includes(block);
    if (isKept && block.id === name) continue;
    const outer = diagramAt(top, path.slice(0, -1));
    const end = passageOf(block) === 'entry' ? 'to' : 'from';
    const attached = outer.wires.filter((wire) => wire[end] === `${path.at(-1)}.${name}`);
    if (isKept) for (const wire of attached) wire[end] = `${path.at(-1)}.${block.id}`;
    else outer.wires = outer.wires.filter((wire) => !attached.includes(wire));
  }
}
