import { ACTIVATION_PORT, type BlockDefinition, defineBlock } from '../block.ts';
import { blockFault, type Diagnostic } from '../diagnostic.ts';
import type { CheckedBlock, Source } from './checked-model.ts';
import { nameList } from './components.ts';
import type { Level } from './flatten.ts';
import { suggestion } from './resolve-block.ts';

/** Stands at each exit of an enabled subsystem, so that even a wire that goes straight through it holds. */
const HOLD = defineBlock({
  type: 'Hold',
  category: 'Routing',
  summary: 'Passes its input on.',
  help: '',
  params: {},
  symbol: () => ({}),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer: (inputs) => ({ out: inputs.in }),
  output: (k, { inputs, outputs }) => k.copy(outputs.out, inputs.in),
});

/** Where a signal really comes from. `blocked` is the block that stops it, unless that block has a fault of its own. */
export type Origin = Source | { readonly blocked?: CheckedBlock };

function withPassage({ blocks }: Level, passage: BlockDefinition['passage']): [string, CheckedBlock][] {
  return [...blocks].filter(([, block]) => block.definition?.passage === passage);
}

/** Follows signals through the blocks that compute nothing: subsystems and their ports, tags, and bypassed blocks. */
export class Passages {
  /** Blocks that the run needs and the diagram does not have. */
  readonly added: CheckedBlock[] = [];
  /** For each passing block's outputs, the next source upstream. */
  private readonly upstream = new Map<CheckedBlock, Map<string, Source | undefined>>();
  private readonly origins = new Map<Source, Origin>();

  constructor(
    levels: readonly Level[],
    private readonly diagnostics: Diagnostic[],
  ) {
    for (const level of levels) this.joinPorts(level);
    this.joinTags(levels);
  }

  private link(block: CheckedBlock, port: string, source: Source | undefined): void {
    this.upstream.set(block, (this.upstream.get(block) ?? new Map()).set(port, source));
  }

  private refuse(block: CheckedBlock, code: string, message: string): void {
    if (!block.mode) this.diagnostics.push(blockFault(block.id, code, message));
  }

  private joinPorts(level: Level): void {
    const { owner } = level;
    for (const [name, block] of [...withPassage(level, 'entry'), ...withPassage(level, 'exit')]) {
      if (!owner)
        this.refuse(
          block,
          'misplaced-port',
          'This is a port of a subsystem. Move it into one, or use an Input or Output.',
        );
      else if (name.includes('.') || name === ACTIVATION_PORT || name in Object.prototype) {
        this.refuse(
          block,
          'misplaced-port',
          'Its name becomes the name of a port, and this one cannot. Rename it, with no dots.',
        );
      }
    }
    if (!owner) return;
    for (const [name, entry] of withPassage(level, 'entry')) this.link(entry, 'out', owner.wired.get(name));
    for (const [name, exit] of withPassage(level, 'exit')) {
      const inside = exit.mode ? { block: exit, port: 'out' } : exit.wired.get('in');
      if (!inside || !owner.wired.has(ACTIVATION_PORT) || exit.mode) this.link(owner, name, inside);
      else {
        const hold = {
          ...exit,
          definition: HOLD,
          ports: HOLD.ports({}),
          sources: new Map(),
          consumers: new Set<CheckedBlock>(),
        };
        this.added.push(hold);
        this.link(owner, name, { block: hold, port: 'out' });
      }
    }
  }

  /** A receiver takes the nearest sender of its tag: in its own diagram, or else inside it, and so on outward. */
  private joinTags(levels: readonly Level[]): void {
    const within = new Map(levels.map((level) => [level, new Map<unknown, CheckedBlock[]>()]));
    for (const level of levels) {
      for (const [, sender] of withPassage(level, 'send').filter(([, block]) => !block.mode)) {
        for (let outer: Level | undefined = level; outer; outer = outer.parent) {
          const tags = within.get(outer);
          if (!tags?.get(sender.params.tag)?.push(sender)) tags?.set(sender.params.tag, [sender]);
        }
      }
    }
    for (const level of levels) {
      for (const [, receiver] of withPassage(level, 'receive')) {
        const tag = String(receiver.params.tag);
        let outer = level;
        while (outer.parent && !within.get(outer)?.has(tag)) outer = outer.parent;
        const all = within.get(outer)?.get(tag) ?? [];
        const own = all.filter((sender) => sender.parent === outer.owner);
        const senders = own.length > 0 ? own : all;
        if (senders.length === 1) this.link(receiver, 'out', senders[0].wired.get('in'));
        else if (senders.length > 1) {
          this.refuse(
            receiver,
            'bad-tag',
            `${nameList(senders.map(({ id }) => id))} all have the tag "${tag}". Give each its own.`,
          );
        } else {
          const known = [...(within.get(outer)?.keys() ?? [])].map(String);
          this.refuse(
            receiver,
            'bad-tag',
            `No Goto has the tag "${tag}". ${suggestion(tag, known, 'Add one, or change the tag.')}`,
          );
        }
      }
    }
  }

  originOf(start: Source): Origin {
    const trail = new Set<Source>();
    let origin: Origin | undefined;
    for (let source = start; !(origin ??= this.origins.get(source));) {
      const { block, port } = source;
      if (trail.has(source)) {
        const blocks = [...new Set([...trail].map((step) => step.block.id))];
        const message = `The signal goes round ${nameList(blocks)}, and no block makes it. Wire a source into the ring.`;
        this.diagnostics.push(blockFault(block.id, 'algebraic-loop', message, { blocks }));
        origin = {};
        break;
      }
      trail.add(source);
      const bypassed = block.mode === 'bypassed' && port === block.ports.outputs[0];
      const next = bypassed
        ? block.wired.get(block.ports.inputs[0])
        : block.mode
          ? undefined
          : this.upstream.get(block)?.get(port);
      if (next) source = next;
      else origin = block.mode ? { blocked: block } : block.definition?.passage ? {} : source;
    }
    for (const source of trail) this.origins.set(source, origin);
    return origin;
  }
}
