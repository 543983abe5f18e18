/** A Fortran routine: every argument is an address. */
export type Routine = (...addresses: number[]) => number;

export interface Lapack {
  /** Keyed by the C name, such as `_dgesvd_` or `_f2c_dgemm`. */
  readonly routines: Readonly<Record<string, Routine>>;
  readonly memory: WebAssembly.Memory;
  /** Empties the C stack, which a routine that threw leaves in use. */
  resetStack(): void;
}

export const PAGE_BYTES = 2 ** 16;
export const MIN_PAGES = 256;
export const MAX_PAGES = 2 ** 14 - 1;

// Memory holds, in order: static data, the C stack, a small heap for the C library, and our workspace.
const STATIC_START = 1024;
const HEAP_TOP_ADDRESS = 49152;
const STACK_START = 2 ** 16;
const HEAP_START = STACK_START + 2 ** 21;
export const WORKSPACE_START = HEAP_START + 2 ** 20;

/** The binary reaches these of `simd-blas.wat` through slots after its own in the function table. */
export const REPLACED_ROUTINES = ['dgemm', 'dgemv', 'dger'] as const;
export const OWN_TABLE_SIZE = 19;
export const TABLE_SIZE = OWN_TABLE_SIZE + REPLACED_ROUTINES.length;

/** Stands in for Emscripten's glue code, which needs `eval` and a memory of fixed size. */
export async function instantiate(binary: BufferSource, simdBlas: BufferSource): Promise<Lapack> {
  const module = await WebAssembly.compile(binary);
  const memory = new WebAssembly.Memory({ initial: MIN_PAGES, maximum: MAX_PAGES });
  const table = new WebAssembly.Table({ initial: TABLE_SIZE, maximum: TABLE_SIZE, element: 'anyfunc' });
  const { instance: blas } = await WebAssembly.instantiate(simdBlas, { env: { memory } });
  REPLACED_ROUTINES.forEach((name, slot) => table.set(OWN_TABLE_SIZE + slot, blas.exports[name]));
  const env = environment(memory, table);
  for (const { module: from, name } of WebAssembly.Module.imports(module)) {
    if (from !== 'env') continue;
    env[name] ??= () => {
      throw new Error(`LAPACK stopped unexpectedly: it called ${name}.`);
    };
  }
  const { exports } = await WebAssembly.instantiate(module, {
    env,
    'global.Math': { pow: Math.pow },
    asm2wasm: { 'f64-to-int': (value: number) => value | 0 },
  });
  const routines = exports as Record<string, Routine>;
  new Int32Array(memory.buffer)[HEAP_TOP_ADDRESS / 4] = HEAP_START;
  routines.runPostSets();
  return { routines, memory, resetStack: () => routines.stackRestore(STACK_START) };
}

function environment(memory: WebAssembly.Memory, table: WebAssembly.Table): WebAssembly.ModuleImports {
  const ignore = (): number => 0;
  return {
    memory,
    table,
    memoryBase: STATIC_START,
    tableBase: 0,
    DYNAMICTOP_PTR: HEAP_TOP_ADDRESS,
    STACKTOP: STACK_START,
    STACK_MAX: HEAP_START,
    getTotalMemory: () => WORKSPACE_START,
    enlargeMemory: ignore,
    _emscripten_memcpy_big: (target: number, source: number, length: number) => {
      new Uint8Array(memory.buffer).copyWithin(target, source, source + length);
      return target;
    },
    ___lock: ignore,
    ___unlock: ignore,
    ___setErrNo: ignore,
    ___syscall54: ignore, // ioctl
    ___syscall146: (_: number, argumentList: number) => discardWrite(memory, argumentList),
  };
}

/** `writev`. LAPACK prints only what its `info` says too, so the text is counted as written and dropped. */
function discardWrite(memory: WebAssembly.Memory, argumentList: number): number {
  const words = new Int32Array(memory.buffer);
  const [, pieces, count] = words.subarray(argumentList / 4);
  let written = 0;
  for (let i = 0; i < count; i++) written += words[pieces / 4 + 2 * i + 1];
  return written;
}
