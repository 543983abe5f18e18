import type { Scope } from '../../numerics/expression/index.ts';
import type { BlockDefinition } from '../block.ts';
import { blockFault, type Diagnostic } from '../diagnostic.ts';
import { type Diagram, type ModelBlock, pathId } from '../model/index.ts';
import type { CheckedBlock } from './checked-model.ts';
import { resolveBlock } from './resolve-block.ts';

/** One diagram: the model's own, or a subsystem's. */
export interface Level {
  readonly diagram: Diagram;
  /** By their ids within this diagram. */
  readonly blocks: Map<string, CheckedBlock>;
  readonly owner?: CheckedBlock;
  readonly parent?: Level;
}

export interface Flattened {
  /** Every level, each before those inside it. */
  readonly levels: Level[];
  /** Every block, by its path. */
  readonly blocks: Map<string, CheckedBlock>;
}

const EMPTY: Diagram = { blocks: [], wires: [] };

/** Resolves the blocks of a diagram and of every subsystem in it, each in its own scope. */
export function flatten(
  top: Diagram,
  definitions: readonly BlockDefinition[],
  topScope: Scope,
  diagnostics: Diagnostic[],
): Flattened {
  const byType = new Map(definitions.map((definition) => [definition.type, definition]));
  const flattened: Flattened = { levels: [], blocks: new Map() };

  /** A subsystem's ports are named after its port blocks, and come in their order from top to bottom. */
  function portNames({ blocks }: Diagram, passage: BlockDefinition['passage']): string[] {
    const height = (block: ModelBlock): number => block.position?.y ?? 0;
    const ports = blocks.filter(({ type }) => byType.get(type)?.passage === passage);
    return ports.sort((a, b) => height(a) - height(b)).map(({ id }) => id);
  }

  function visit(level: Level, scope: Scope): void {
    flattened.levels.push(level);
    const { diagram, owner } = level;
    for (const written of diagram.blocks) {
      const id = pathId(owner?.id, written.id);
      const mode = owner?.mode ? 'disabled' : written.mode;
      const block = resolveBlock({ ...written, id, mode }, byType, scope, diagnostics);
      const displaced = flattened.blocks.get(id);
      if (displaced) {
        // Its inputs will not be looked for, so nothing can be inferred of it.
        displaced.sound = false;
        diagnostics.push(
          blockFault(id, 'duplicate-id', 'A block inside a subsystem has this path too. Rename one of them.'),
        );
      }
      block.parent = owner;
      level.blocks.set(written.id, block);
      flattened.blocks.set(id, block);
      if (block.definition?.passage !== 'subsystem') continue;
      const inner = written.diagram ?? EMPTY;
      block.ports = {
        inputs: [...new Set([...portNames(inner, 'entry'), ...block.ports.inputs])],
        outputs: portNames(inner, 'exit'),
      };
      visit({ diagram: inner, blocks: new Map(), owner: block, parent: level }, block.innerScope ?? scope);
    }
  }

  visit({ diagram: top, blocks: new Map() }, topScope);
  return flattened;
}
