import assemble from 'watr/compile';
import { withLapack } from '../../numerics/lapack/index.ts';
import type { Host, RunUntil } from '../ir/back-end.ts';
import { mathFunction } from '../ir/evaluate.ts';
import type { Memory } from '../ir/memory.ts';
import type { KernelCall, LibraryFunction, Program } from '../ir/program.ts';
import { lower } from '../lower/lower.ts';
import type { Instruction } from '../lower/machine.ts';
import { FunctionWriter, type Imports, scalarCell } from './function-writer.ts';
import { type Part, partition } from './partition.ts';
import { repeatWhile, type Wat } from './wat.ts';

/** The functions that the module calls out to. Their names are ours, never the user's. */
class ImportTable implements Imports {
  private readonly entries = new Map<
    string,
    { signature: Wat[]; bind: () => (...args: number[]) => number }
  >();

  constructor(
    private readonly memory: Memory,
    private readonly host: Host,
  ) {}

  library(name: LibraryFunction, arity: number): string {
    const signature = [
      ['param', ...Array<string>(arity).fill('f64')],
      ['result', 'f64'],
    ];
    this.entries.set(name, { signature, bind: () => this.host.library(name) });
    return `$${name}`;
  }

  kernel(call: KernelCall): string {
    const name = `kernel${this.entries.size}`;
    this.entries.set(name, { signature: [['result', 'i32']], bind: () => this.host.kernel(call) });
    return `$${name}`;
  }

  declarations(): Wat[] {
    const functions = [...this.entries].map(([name, { signature }]) => [
      'import',
      '"host"',
      `"${name}"`,
      ['func', `$${name}`, ...signature],
    ]);
    return [['import', '"host"', '"memory"', ['memory', 1]], ...functions];
  }

  bind(): WebAssembly.Imports {
    const functions = Object.fromEntries([...this.entries].map(([name, { bind }]) => [name, bind()]));
    return { host: { ...functions, memory: this.memory.pages } };
  }
}

function writeModule(program: Program<Instruction>, memory: Memory, imports: ImportTable): Wat[] {
  const globals: Wat[] = [];
  const write = (name: Wat, part: Part, body: (writer: FunctionWriter) => Wat[]): Wat => {
    const writer = new FunctionWriter(part, program, memory, imports);
    const code = writer.withState(body(writer));
    globals.push(...writer.globals.map(({ declaration }) => declaration));
    return ['func', name, ['param', 'i64'], ['local', ...writer.localTypes], ...code];
  };
  const parts = partition(program);
  const split = parts.length > 1;
  const callees = split
    ? parts.map((part, i) => write(`$part${i}`, part, (writer) => writer.sections()))
    : [];
  const run = write(
    ['export', '"run"'],
    split ? { sections: [], inLocals: new Set() } : parts[0],
    (writer) => {
      const tick = split ? parts.map((_, i) => ['call', `$part${i}`, ['local.get', 0]]) : writer.sections();
      return [
        repeatWhile(() => ['i64.lt_s', writer.load(scalarCell(program.clock)), ['local.get', 0]], tick),
      ];
    },
  );
  return ['module', ...imports.declarations(), ...globals, ...callees, run];
}

/** Chrome refuses to compile more than 8 MB at once on a page's main thread. */
const MOST_BYTES_AT_ONCE = 2 ** 22;

/** At once where it can be: a trip through the event loop takes longer than compiling most models. */
async function instantiate(bytes: BufferSource, imports: WebAssembly.Imports): Promise<WebAssembly.Instance> {
  if (bytes.byteLength <= MOST_BYTES_AT_ONCE)
    return new WebAssembly.Instance(new WebAssembly.Module(bytes), imports);
  return (await WebAssembly.instantiate(bytes, imports)).instance;
}

export const webAssembly = async (
  program: Program,
  memory: Memory,
  host: Host = { library: mathFunction, kernel: (call) => memory.bind(call) },
): Promise<RunUntil> => {
  const imports = new ImportTable(memory, host);
  const bytes = assemble(writeModule(lower(program), memory, imports));
  const instance = await instantiate(bytes as BufferSource, await withLapack(() => imports.bind()));
  const run = instance.exports.run as (until: bigint) => void;
  const stopped = (): boolean =>
    program.monitors.some(({ id, fatal }) => fatal && memory.read(program.tally, 2 * id) !== 0n);
  return (until) => {
    try {
      run(BigInt(until));
      return true;
    } catch (error) {
      // A fatal monitor leaves by a trap, which unwinds every function at no cost to the usual path.
      if (error instanceof WebAssembly.RuntimeError && stopped()) return false;
      throw error;
    }
  };
};
