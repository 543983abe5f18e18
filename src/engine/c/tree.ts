// C statements that know what they read and write, which is enough to drop the dead ones and to place declarations.
import { declarator, type Slot } from './storage.ts';
import { comment, wrapped } from './text.ts';

export interface Line {
  readonly kind: 'line';
  /** Without its semicolon. With a `target`, this is the value that it gets. */
  text: string;
  /** A plain number that is set whole, so that this line can declare it. */
  readonly target?: Slot;
  reads: readonly Slot[];
  /** Its target is set nowhere else, and its text is a plain name or element that could stand in for it. */
  readonly isCopy?: boolean;
  /** Other storage that it changes. */
  readonly writes?: readonly Slot[];
  /** It stays even if nothing reads what it sets. */
  readonly matters?: boolean;
}

export interface Nest {
  readonly kind: 'if' | 'for';
  /** What stands between the parentheses. */
  text: string;
  reads: readonly Slot[];
  readonly body: Node[];
  readonly otherwise: Node[];
}

export type Node = Line | Nest | { readonly kind: 'heading'; readonly text: string };

function setBy({ target, writes = [] }: Line): readonly Slot[] {
  return target ? [target, ...writes] : writes;
}

/** Keeps the statements that lead to an output or matter by themselves, and gives the storage that they use. */
export function prune(nodes: readonly Node[]): { nodes: Node[]; used: Set<Slot> } {
  const setters = new Map<Slot, Line[]>();
  const parents = new Map<Node, Nest | undefined>();
  const pending: (Line | Nest)[] = [];
  function index(list: readonly Node[], parent?: Nest): void {
    for (const node of list) {
      parents.set(node, parent);
      if (node.kind === 'if' || node.kind === 'for') index([...node.body, ...node.otherwise], node);
      if (node.kind !== 'line') continue;
      if (node.matters || setBy(node).some(({ home }) => home === 'output')) pending.push(node);
      for (const slot of setBy(node)) {
        if (!setters.has(slot)) setters.set(slot, []);
        setters.get(slot)?.push(node);
      }
    }
  }
  index(nodes);

  const [alive, used] = [new Set<Node>(), new Set<Slot>()];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (alive.has(node)) continue;
    alive.add(node);
    const parent = parents.get(node);
    if (parent) pending.push(parent);
    for (const slot of node.kind === 'line' ? [...node.reads, ...(node.writes ?? [])] : node.reads) {
      if (!used.has(slot)) for (const setter of setters.get(slot) ?? []) pending.push(setter);
      used.add(slot);
    }
  }

  function kept(list: readonly Node[]): Node[] {
    const left = list.flatMap((node): Node[] => {
      if (node.kind === 'heading') return [node];
      if (!alive.has(node)) return [];
      if (node.kind !== 'line') return [{ ...node, body: kept(node.body), otherwise: kept(node.otherwise) }];
      const unread = node.target?.home === 'local' && !used.has(node.target);
      if (node.target && !unread) used.add(node.target);
      return [unread ? { ...node, target: undefined } : node];
    });
    let heading = '';
    return left.filter((node, i) => {
      if (node.kind !== 'heading') return true;
      if ((left.at(i + 1) ?? node).kind === 'heading' || node.text === heading) return false;
      heading = node.text;
      return true;
    });
  }
  return { nodes: kept(nodes), used };
}

/** The way down to a statement: each list on it, and the member of that list. */
type Path = readonly { readonly list: readonly Node[]; readonly node: Node }[];

/** Each local is declared as late and as deep as it can be: by the line that first sets it, or else just before, as 0. */
class Declarations {
  readonly inline = new Map<Node, string>();
  readonly before = new Map<Node, Slot[]>();
  private readonly uses = new Map<Slot, { first: Path; depth: number; sets: number }>();

  constructor(nodes: readonly Node[]) {
    this.visit(nodes, []);
    for (const [slot, { first, depth, sets }] of this.uses) {
      const { node } = first[depth - 1];
      if (node.kind === 'line' && node.target === slot && !node.reads.includes(slot)) {
        this.inline.set(node, `${sets === 1 ? 'const ' : ''}${declarator(slot)}`);
        continue;
      }
      // One turn of a loop may read what the turn before wrote.
      const place = first.slice(0, depth).find((step) => step.node.kind === 'for')?.node ?? node;
      this.before.set(place, [...(this.before.get(place) ?? []), slot]);
    }
  }

  private visit(list: readonly Node[], above: Path): void {
    for (const node of list) {
      if (node.kind === 'heading') continue;
      const path = [...above, { list, node }];
      for (const slot of node.reads) this.note(slot, path, 0);
      if (node.kind === 'line') for (const slot of setBy(node)) this.note(slot, path, 1);
      else for (const branch of [node.body, node.otherwise]) this.visit(branch, path);
    }
  }

  private note(slot: Slot, path: Path, sets: number): void {
    if (slot.home !== 'local') return;
    const use = this.uses.get(slot) ?? { first: path, depth: path.length, sets: 0 };
    while (use.first[use.depth - 1].list !== path.at(use.depth - 1)?.list) use.depth--;
    use.sets += sets;
    this.uses.set(slot, use);
  }
}

/** The body of a function. `nameOf` spells a target that its line does not declare. */
export function render(nodes: readonly Node[], nameOf: (slot: Slot) => string): string[] {
  const { inline, before } = new Declarations(nodes);
  const lines: string[] = [];
  function write(list: readonly Node[], indent: string): void {
    const code = (text: string): void => {
      for (const line of text.split('\n')) lines.push(...wrapped(indent + line, `${indent}        `));
    };
    list.forEach((node, i) => {
      if (node.kind === 'heading') {
        lines.push(...(i > 0 ? [''] : []), ...comment([node.text], indent));
        return;
      }
      if (i > 0 && node.kind === 'if' && node.body.at(0)?.kind === 'heading') lines.push('');
      for (const slot of before.get(node) ?? [])
        code(`${declarator(slot)} = ${slot.dimensions.length > 0 ? '{0}' : '0'};`);
      if (node.kind === 'line') {
        code(node.target ? `${inline.get(node) ?? nameOf(node.target)} = ${node.text};` : `${node.text};`);
        return;
      }
      const onlyOtherwise = node.body.length === 0;
      code(`${node.kind} (${onlyOtherwise ? `!(${node.text})` : node.text}) {`);
      write(onlyOtherwise ? node.otherwise : node.body, `${indent}    `);
      if (!onlyOtherwise && node.otherwise.length > 0) {
        code('} else {');
        write(node.otherwise, `${indent}    `);
      }
      code('}');
    });
  }
  write(nodes, '    ');
  return lines;
}
